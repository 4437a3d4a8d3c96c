/* The consumer that turns blocks' hits into batches of located hits. */
#ifndef HAYFORK_FILES_BATCHES_H
#define HAYFORK_FILES_BATCHES_H

#include "files/hits.h"

/* Runs the search, and returns what search_run does. */
problem_kind search_in_batches(file_search *search, content_kind content, doubter *doubts,
                               batch_taker *take, void *context);

#endif
