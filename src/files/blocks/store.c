#include "store.h"

#include <assert.h>

void store_begin(block_store *b, uint64_t offset, size_t from) {
    *b = (block_store){
        .offset = offset,
        .from = from,
        .to = from,
        .first_nul = NO_NUL,
        .text = {.data = b->text.data, .capacity = b->text.capacity},
        .names = {.data = b->names.data, .capacity = b->names.capacity},
        .raw = {.data = b->raw.data, .capacity = b->raw.capacity},
        .records = {.at = b->records.at, .capacity = b->records.capacity},
        .hits = {.at = b->hits.at, .capacity = b->hits.capacity},
    };
}

block store_as_block(const block_store *b) {
    assert(b->from <= b->to && b->to <= b->text.size && b->text.size < b->text.capacity);
    return (block){
        .text = b->text.data,
        .size = b->text.size,
        .from = b->from,
        .to = b->to,
        .offset = b->offset,
        .is_last = b->is_last,
        .first_nul = b->first_nul,
        .records = b->records.at,
        .record_count = b->records.count,
        .has_pairs = b->has_pairs,
        .record_goes_on = b->record_goes_on,
        .names = b->names.data,
        .raw = b->raw.data,
    };
}

void store_free(block_store *b) {
    bytes_free(&b->text);
    bytes_free(&b->names);
    bytes_free(&b->raw);
    free(b->records.at);
    free(b->hits.at);
}

bool seam_take(block_seam *seam, const block_store *b, const block_geometry *g) {
    size_t first = context_start(g, b->to);
    seam->from = b->to - first;
    seam->offset = b->offset + first;
    seam->text.size = 0;
    return bytes_append(&seam->text, slice_after(bytes_slice(&b->text), first));
}

bool seam_begin_block(const block_seam *seam, block_store *b) {
    store_begin(b, seam->offset, seam->from);
    return bytes_append(&b->text, bytes_slice(&seam->text));
}
