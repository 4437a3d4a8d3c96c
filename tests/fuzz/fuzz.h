/* What the libFuzzer targets share. */
#ifndef FUZZ_H
#define FUZZ_H

#include "cli/input/source.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void require(bool condition) {
    if (!condition) abort();
}

/* Gives its bytes a few at a time, as a slow pipe would. */
typedef struct {
    source base;
    slice rest;
    size_t piece;
} trickle;

static inline ssize_t read_trickle(source *self, uint8_t *out, size_t room, bool may_wait) {
    (void)may_wait;
    trickle *t = (trickle *)self;
    size_t size = min_size(min_size(room, t->piece), t->rest.size);
    memcpy(out, t->rest.data, size);
    t->rest = (slice){t->rest.data + size, t->rest.size - size};
    return (ssize_t)size;
}

static inline source *trickle_source(slice bytes, size_t piece, source_status *status) {
    trickle *t = source_new(sizeof *t, (source){read_trickle, .status = status});
    t->rest = bytes;
    t->piece = piece;
    return &t->base;
}

#endif
