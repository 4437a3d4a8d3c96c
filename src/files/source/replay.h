/* Lets a stream be read twice, by keeping a copy of what the first reading took. */
#ifndef HAYFORK_FILES_REPLAY_H
#define HAYFORK_FILES_REPLAY_H

#include "files/base/spool.h"
#include "source.h"

/* NULL, with a problem, if there is no memory. */
source *replay_source(source *stream, spool empty);

/* For a stream that will not be read twice after all: drops the copy, and keeps no more. */
void replay_cancel(source *replay);

/* Whether the copy has all that the first reading took. */
bool replay_is_whole(const source *replay);

/* Starts the second reading: the copy, and then whatever the first left in the stream. */
void replay_rewind(source *replay);

#endif
