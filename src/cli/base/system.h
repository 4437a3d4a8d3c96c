/* What the command needs of the operating system, with its rough edges taken off. */
#ifndef HAYFORK_SYSTEM_H
#define HAYFORK_SYSTEM_H

#include "common/slice.h"

/* Waits if need be, even on a descriptor that was made not to block. Returns false, with errno
 * set, unless everything was written. */
bool write_all(int fd, slice text);

/* If descriptor 0, 1 or 2 is closed, the next file to be opened would become that standard stream.
 * This takes the number with a stand-in, which fails like a closed descriptor when it is used.
 * Returns false, with errno set, if it cannot. */
bool occupy_standard_descriptors(void);
bool standard_input_was_closed(void);

/* From a fixed moment in the past; never goes back. */
double seconds_now(void);

#endif
