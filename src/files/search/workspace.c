#include "workspace.h"

#include <assert.h>

/* So that a thread can start another block while its last one waits to be delivered. */
enum { BLOCKS_PER_THREAD = 2 };

bool workspace_init(workspace *space, size_t threads) {
    size_t slots = threads == 1 ? 1 : threads * BLOCKS_PER_THREAD;
    *space = (workspace){
        .threads = threads,
        .slots = slots,
        .blocks = calloc(slots, sizeof(block_store)),
        .drafts = calloc(slots, sizeof(draft_store)),
        .streams = calloc(threads + 1, sizeof(hf_stream *)),
    };
    return space->blocks && space->drafts && space->streams;
}

hf_stream *workspace_stream(workspace *space, const hf_matcher *matcher, size_t index) {
    assert(index <= space->threads);
    hf_stream **stream = &space->streams[index];
    if (!*stream && hf_stream_open(matcher, stream) != HF_OK) return NULL;
    return *stream;
}

void workspace_free(workspace *space) {
    for (size_t i = 0; space->blocks && i < space->slots; i++) store_free(&space->blocks[i]);
    for (size_t i = 0; space->streams && i <= space->threads; i++)
        hf_stream_free(space->streams[i]);
    for (size_t i = 0; space->drafts && i < space->slots; i++)
        bytes_free(&space->drafts[i].draft.text);
    free(space->blocks);
    free(space->drafts);
    free(space->streams);
    bytes_free(&space->spare);
}
