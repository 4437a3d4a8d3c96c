/* Memory that one thread, or a team of them, reuses from input to input. */
#ifndef HAYFORK_FILES_WORKSPACE_H
#define HAYFORK_FILES_WORKSPACE_H

#include "files/blocks/store.h"

typedef struct {
    size_t threads, slots;
    block_store *blocks; /* one for each slot */
    hf_stream **streams; /* one for each thread, and then one for delivery */
    byte_array spare;    /* lent to each file for its first read */
} workspace;

/* False if there is no memory. Free it either way. */
MUST_CHECK bool workspace_init(workspace *space, size_t threads);

/* Opened when first needed. NULL if there is no memory. */
hf_stream *workspace_stream(workspace *space, const hf_matcher *matcher, size_t index);

/* Accepts one that is all zero. */
void workspace_free(workspace *space);

#endif
