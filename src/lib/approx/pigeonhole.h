/* Finds the pieces of all patterns in one exact pass, and verifies only around them. A pattern's
 * overlapping windows are merged first, so each stretch of text is verified once. */
#ifndef HAYFORK_PIGEONHOLE_H
#define HAYFORK_PIGEONHOLE_H

#include "nibbles.h"
#include "pieces.h"
#include "verify.h"

/* Windows are numbered from 1, and each pattern's form a stack. */
typedef struct {
    size_t from, to;
    uint32_t pattern, below;
} window;

typedef struct {
    const piece_set *set;
    hf_stream *finder;
    uint8_t *classes; /* the region as seeds spell it */
    window *windows;
    size_t window_count;
    uint32_t *top; /* for each pattern; 0 between regions */
} piece_search;

piece_search hf_pigeonhole_open(const hf_matcher *matcher, const piece_set *set, size_t region,
                                layout *memory);

/* Finds the hits in the region of the patterns that have pieces. Returns false, having found none,
 * if pieces cannot serve here or would cost more than `allowance` cycles. */
bool hf_pigeonhole_search(scanner *s, piece_search *search, nibble_text *region, verifier *v,
                          size_t allowance);

#endif
