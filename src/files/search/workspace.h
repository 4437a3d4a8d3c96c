/* Memory that one thread, or a team of them, reuses from input to input. */
#ifndef HAYFORK_FILES_WORKSPACE_H
#define HAYFORK_FILES_WORKSPACE_H

#include "files/blocks/store.h"
#include "files/search.h"

#include <assert.h>

/* A block's part in the sum that gives each its place: see drafting.h. */
typedef struct {
    enum { BLOCK_UNMEASURED, BLOCK_MEASURED, BLOCK_PLACED } stage;
    uint64_t start, end; /* offsets of its own text */
    place extent, place;
} block_placing;

/* What drafting leaves for the delivery of a block, which clears the two flags. */
typedef struct {
    bool has_draft, has_extent;
    block_draft draft;
    place extent;
    block_placing placing;
} draft_store;

typedef struct {
    size_t threads, slots;
    block_store *blocks; /* one for each slot */
    draft_store *drafts; /* likewise */
    hf_stream **streams; /* one for each thread, and then one for delivery */
    byte_array spare;    /* lent to each file for its first read */
} workspace;

/* False if there is no memory. Free it either way. */
MUST_CHECK bool workspace_init(workspace *space, size_t threads);

/* Opened when first needed. NULL if there is no memory. */
hf_stream *workspace_stream(workspace *space, const hf_matcher *matcher, size_t index);

static inline draft_store *workspace_draft_of(const workspace *space, const block_store *b) {
    assert(space->blocks <= b && b < space->blocks + space->slots);
    return &space->drafts[b - space->blocks];
}

/* Accepts one that is all zero. */
void workspace_free(workspace *space);

#endif
