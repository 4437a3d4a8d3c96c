/* Lets a consumer turn a block's hits into output on the thread that found them, so that all that
 * is left to do in order is to pass the output on.
 *
 * A draft needs the place of its block, which is a sum over all earlier ones. So each block is
 * measured before it is searched, and by the end of the search those before it nearly always are
 * too. If one is not, no thread waits: the block gets no draft, and its hits are delivered. */
#ifndef HAYFORK_FILES_DRAFTING_H
#define HAYFORK_FILES_DRAFTING_H

#include "delivery.h"

#include <pthread.h>

typedef struct {
    const delivery *delivery; /* only for what does not change during a pass */
    bool is_on;
    search_job job; /* as it was when the pass began */

    pthread_mutex_t lock;  /* guards these two, and the slots' `placing` */
    uint64_t placed_until; /* the offset of the first block whose place is not handed out */
    place next_place;
} drafting;

/* Before the first block of a pass. There is nothing to free. */
void drafting_begin(drafting *d, const delivery *to);

/* Does what search_block does, and makes a draft if it can. The block must be one of the
 * workspace's, and be delivered as it now is. */
MUST_CHECK bool search_and_draft(drafting *d, hf_stream *stream, block_store *b);

#endif
