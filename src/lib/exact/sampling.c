#include "sampling.h"

enum {
    /* Bytes. A longer stride would gain nothing: at this one the time already goes to page walks.
     */
    LONGEST_STRIDE = 4000,

    SLOTS_A_GRAM_BITS = 7, /* 128 slots for each gram, so that few samples pass by chance ... */
    MOST_HASH_BITS = 16,   /* ... within a table of 128 KiB */

    SAMPLES_AHEAD = 24 /* how early a sample is prefetched */
};
_Static_assert(LONGEST_STRIDE <= UINT16_MAX, "grams are numbered in 16 bits");

sampler *hf_sampler_build(builder *b, const uint8_t *pattern, size_t m) {
    assert(m >= GRAM_BYTES);
    size_t stride = min_size(m - GRAM_BYTES + 1, LONGEST_STRIDE);
    unsigned bits = (unsigned)min_size(log2_up(stride) + SLOTS_A_GRAM_BITS, MOST_HASH_BITS);

    sampler *grams = ALLOCATE(b, sampler, 1);
    if (!grams) return NULL;
    *grams = (sampler){.stride = stride,
                       .shift = 64 - bits,
                       .last_with_hash = ALLOCATE(b, uint16_t, (size_t)1 << bits),
                       .earlier = ALLOCATE(b, uint16_t, stride + 1)};
    if (!grams->last_with_hash || !grams->earlier) return NULL;

    for (size_t number = 1; number <= stride; number++) {
        uint16_t *last = &grams->last_with_hash[sampler_hash(grams, pattern + number - 1)];
        grams->earlier[number] = *last;
        *last = (uint16_t)number;
    }
    return grams;
}

size_t hf_sampler_next(const sampler *grams, const uint8_t *text, size_t at, size_t end) {
    for (; at < end; at += grams->stride) {
        prefetch_ahead(text + at, SAMPLES_AHEAD * grams->stride);
        if (grams->last_with_hash[sampler_hash(grams, text + at)] != NO_GRAM) break;
    }
    return at;
}
