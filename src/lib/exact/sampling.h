/* Skipping for a long pattern.
 *
 * A "gram" is a substring of GRAM_BYTES bytes. Every occurrence holds `stride` overlapping grams,
 * so it is enough to look at one gram of the text in every `stride` bytes, and ask where in the
 * pattern that gram occurs. Mostly it occurs nowhere, and the bytes in between are never read.
 */
#ifndef HAYFORK_SAMPLING_H
#define HAYFORK_SAMPLING_H

#include "lib/base/builder.h"
#include "lib/base/bytes.h"

enum {
    GRAM_BYTES = 16,
    SHORTEST_SAMPLED = 48, /* bytes: a shorter pattern skips too little to beat the probes */
    NO_GRAM = 0
};

/* A hash table with chains. Grams are numbered from 1 by their offset in the pattern. A chain runs
 * from the last to the first, which gives the starts in ascending order. */
typedef struct {
    size_t stride;
    unsigned shift;           /* from a product to its hash */
    uint16_t *last_with_hash; /* by hash */
    uint16_t *earlier;        /* by number: the next in the chain */
} sampler;

sampler *hf_sampler_build(builder *b, const uint8_t *pattern, size_t m);

static inline size_t sampler_hash(const sampler *grams, const uint8_t *gram) {
    return (load_64(gram) * HASH_FIRST + load_64(gram + 8) * HASH_SECOND) >> grams->shift;
}

/* The first of at, at + stride, ... whose gram may be in the pattern, or one not below `end`. */
size_t hf_sampler_next(const sampler *grams, const uint8_t *text, size_t at, size_t end);

#endif
