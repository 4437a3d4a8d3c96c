/* The pigeonhole principle: k errors cannot touch all of k + 1 pieces, so one occurs exactly. The
 * pieces of all patterns go into an exact matcher, which skips through text faster than any other
 * filter as long as they are rare. */
#ifndef HAYFORK_PIECES_H
#define HAYFORK_PIECES_H

#include "lib/seeds/gram_counts.h"

/* Units [from, to) of a pattern of `length` units. */
typedef struct {
    uint32_t pattern, from, to, length;
} piece;

typedef struct {
    hf_matcher *finder; /* NULL if there are no pieces */
    piece *pieces;      /* by the finder's pattern index: k + 1 for each pattern, in turn */
    size_t count;
} piece_set;

static inline size_t pieces_each(const hf_matcher *matcher) {
    return errors_allowed(&matcher->options) + 1;
}

/* Whether pieces of this many bytes are rare enough to try before the lanes. */
bool hf_pieces_are_useful(const hf_matcher *matcher, class_kind classes, size_t bytes);

/* Cuts the patterns that have useful pieces, and takes them out of the list. */
bool hf_pieces_build(builder *b, piece_set *set, const hf_matcher *matcher, const alphabet *a,
                     class_kind classes, pattern_ids *patterns);

#endif
