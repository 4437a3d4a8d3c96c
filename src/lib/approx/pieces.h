/* The pigeonhole principle: k errors cannot touch all of k + 1 pieces, so one occurs exactly.
 *
 * In a four-letter alphabet short pieces occur everywhere. But of k / 2 + 1 longer ones, one has at
 * most a single error, and with four letters all its variants can be listed. Those are "seeds",
 * spelt in classes 0 to 3 into which every nibble falls.
 */
#ifndef HAYFORK_PIECES_H
#define HAYFORK_PIECES_H

#include "lib/matcher/matcher.h"

/* Units [from, to) of a pattern of `length` units. */
typedef struct {
    uint32_t pattern, from, to, length;
} piece;

typedef struct {
    hf_matcher *finder; /* exact search for all the pieces at once; NULL if there are none */
    piece *pieces;      /* by the finder's pattern index */
    size_t count;
    bool seeds;
    uint8_t class_of_nibble[16];
    uint32_t *uncovered; /* the patterns that have no useful pieces */
    size_t uncovered_count;
} piece_set;

bool hf_pieces_build(builder *b, const hf_matcher *matcher, piece_set *set);

#endif
