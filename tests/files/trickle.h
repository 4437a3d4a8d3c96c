/* A source that gives its bytes a few at a time, as a slow pipe would. */
#ifndef FILES_TRICKLE_H
#define FILES_TRICKLE_H

#include "files/source/source.h"

typedef struct {
    source base;
    source_shared shared;
    slice rest;
    size_t piece;
} trickle;

static inline ssize_t read_trickle(source *self, uint8_t *out, size_t room, patience waiting) {
    (void)waiting;
    trickle *t = (trickle *)self;
    size_t size = min_size(min_size(room, t->piece), t->rest.size);
    if (size > 0) memcpy(out, t->rest.data, size);
    t->rest = slice_after(t->rest, size);
    return (ssize_t)size;
}

static inline source *trickle_open(trickle *t, slice bytes, size_t piece) {
    *t = (trickle){
        .base = {.produce = read_trickle, .shared = &t->shared},
        .shared = {.threads = 1},
        .rest = bytes,
        .piece = piece,
    };
    return &t->base;
}

/* Also frees the sources that were stacked on it. */
static inline void trickle_close(trickle *t, source *top) {
    while (top != &t->base) top = source_unstack(top);
    bytes_free(&t->base.ahead);
}

/* Appends what a source gives, up to about `most` bytes. Returns whether it came to a clean end. */
static inline bool read_all(source *s, byte_array *out, size_t most) {
    enum { ODD_ROOM = 999 };
    while (out->size < most) {
        if (!bytes_reserve(out, ODD_ROOM)) abort();
        ssize_t got = source_read(s, bytes_end(out), ODD_ROOM, MAY_WAIT);
        if (got <= 0) return got == READ_END;
        out->size += (size_t)got;
    }
    return false;
}

#endif
