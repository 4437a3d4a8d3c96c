/* Chooses the size and stride of a tier's grams, by estimating what each choice would cost. */
#ifndef HAYFORK_GRAM_CHOICE_H
#define HAYFORK_GRAM_CHOICE_H

#include "tier.h"

/* Sets gram_size, stride and gram_cost, for a tier whose range and count are known. */
void hf_choose_grams(const key_set *keys, const kernels *simd, tier *t);

/* Whether vectors can hash many such grams at once. */
static inline bool grams_go_in_lanes(const kernels *simd, size_t size, size_t stride) {
    bool has_table_lookup = simd->match_buckets != NULL;
    return has_table_lookup && fits_lanes(size, stride);
}

#endif
