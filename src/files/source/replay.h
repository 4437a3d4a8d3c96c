/* Lets a stream be read twice, by keeping a copy of what the first reading took. */
#ifndef HAYFORK_FILES_REPLAY_H
#define HAYFORK_FILES_REPLAY_H

#include "source.h"

/* NULL, with a problem, if there is no memory. */
source *replay_source(source *stream, const char *temporary_folder);

/* Starts the second reading: the copy, and then whatever the first left in the stream. */
void replay_rewind(source *replay);

#endif
