#include "sampling.h"

/* A longer stride would gain nothing: at this one the time already goes to page walks. */
enum { LONGEST_STRIDE = 4000, SAMPLES_AHEAD = 24 };

sampler *hf_sampler_build(builder *b, const uint8_t *pattern, size_t m) {
    size_t stride = min_size(m - GRAM_BYTES + 1, LONGEST_STRIDE);
    unsigned bits = (unsigned)min_size(log2_up(stride) + 7, 16);
    sampler *grams = ALLOCATE(b, sampler, 1);
    if (!grams) return NULL;
    *grams = (sampler){stride, 64 - bits, ALLOCATE(b, uint16_t, (size_t)1 << bits),
                       ALLOCATE(b, uint16_t, stride + 1)};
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
        if (grams->last_with_hash[sampler_hash(grams, text + at)]) break;
    }
    return at;
}
