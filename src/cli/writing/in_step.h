/* Sends the queues of two outputs that one program may be reading in step, as paste and aligners
 * do. Each function returns NULL, or the output that failed, with errno set. */
#ifndef HAYFORK_IN_STEP_H
#define HAYFORK_IN_STEP_H

#include "output_file.h"

typedef struct {
    output_file at[2];
    size_t extra_backlog; /* bytes; begins as 0 */
} output_pair;

/* Sends until it is time to produce more for both. */
const output_file *pair_send(output_pair *pair);

/* Sends everything, and closes both. */
const output_file *pair_finish(output_pair *pair);

#endif
