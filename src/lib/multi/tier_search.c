#include "tier_search.h"

enum { BUCKET_REST = 32, SAMPLES_UNROLLED = 8 };

ALWAYS_INLINE void sample_grams(const tier *t, size_t words, bool packed, const uint8_t *text,
                                size_t samples, uint8_t *restrict passed) {
    const hasher gram_hasher = t->gram_hasher;
    const hash_filter grams = t->grams;
    const size_t stride = t->stride;
    size_t i = 0;
    for (; i + SAMPLES_UNROLLED <= samples; i += SAMPLES_UNROLLED) {
        prefetch_ahead(text, 2048);
        _Pragma("GCC unroll 8") for (size_t j = 0; j < SAMPLES_UNROLLED; j++, text += stride) {
            passed[i + j] = hash_filter_has(&grams, packed, hash_words(&gram_hasher, words, text));
        }
    }
    for (; i < samples; i++, text += stride)
        passed[i] = hash_filter_has(&grams, packed, hash_words(&gram_hasher, words, text));
}

/* Sample i is the gram at the last of the starts from i * stride. */
static size_t find_by_grams(const tier *t, const kernels *simd, const uint8_t *text, size_t starts,
                            candidate_word *words) {
    uint8_t passed[TIER_SPAN];
    size_t samples = divide_up(starts, t->stride);
    const uint8_t *first = text + t->stride - 1;
    if (t->gram_hasher.words == 1 && !t->grams.packed)
        sample_grams(t, 1, false, first, samples, passed);
    else if (t->gram_hasher.words == 1)
        sample_grams(t, 1, true, first, samples, passed);
    else if (!t->grams.packed)
        sample_grams(t, 2, false, first, samples, passed);
    else
        sample_grams(t, 2, true, first, samples, passed);
    return simd->probe(&(probe_set){.count = 1, .byte = {1}}, passed, 0, samples, words);
}

/* Lists the set bits, times `scale`. A word's first two are written whether or not it has them,
 * which spares most of the mispredicted loop ends. */
static size_t list_bits(const candidate_word *words, size_t count, size_t scale, uint16_t *out) {
    size_t listed = 0;
    for (const candidate_word *word = words; word < words + count; word++) {
        uint64_t bits = word->bits;
        do {
            for (size_t i = 0; i < 2; i++, bits &= bits - 1) {
                out[listed] = (uint16_t)((word->at + lowest_bit(bits | (uint64_t)1 << 63)) * scale);
                listed += bits != 0;
            }
        } while (bits);
    }
    return listed;
}

ALWAYS_INLINE size_t keep_prefixes(const tier *t, size_t words, bool packed, const uint8_t *text,
                                   const uint16_t *firsts, size_t count, size_t stride,
                                   uint16_t *restrict out) {
    const hasher prefix_hasher = t->prefix_hasher;
    const hash_filter prefixes = t->prefixes;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        for (size_t start = firsts[i], end = start + stride; start < end; start++) {
            out[kept] = (uint16_t)start;
            kept +=
                hash_filter_has(&prefixes, packed, hash_words(&prefix_hasher, words, text + start));
        }
    }
    return kept;
}

/* Tries the `stride` starts from each of `firsts`. */
static size_t filter_prefixes(const tier *t, const uint8_t *text, const uint16_t *firsts,
                              size_t count, size_t stride, uint16_t *out) {
    bool packed = t->prefixes.packed;
    if (t->prefix_hasher.words > 1)
        return keep_prefixes(t, t->prefix_hasher.words, packed, text, firsts, count, stride, out);
    return packed ? keep_prefixes(t, 1, true, text, firsts, count, stride, out)
                  : keep_prefixes(t, 1, false, text, firsts, count, stride, out);
}

size_t hf_tier_candidates(const tier *t, const kernels *simd, const uint8_t *text, size_t starts,
                          unsigned *bucket_rest, uint16_t *candidates) {
    candidate_word words[CANDIDATE_WORDS(TIER_SPAN)];
    uint16_t firsts[TIER_CANDIDATES];
    bool by_buckets = t->buckets && *bucket_rest == 0;
    size_t stride = by_buckets ? 1 : t->stride;
    size_t word_count = by_buckets ? simd->match_buckets(t->buckets, text, starts, words)
                                   : find_by_grams(t, simd, text, starts, words);
    size_t passed = list_bits(words, word_count, stride, firsts);
    size_t kept = filter_prefixes(t, text, firsts, passed, stride, candidates);
    if (*bucket_rest > 0) --*bucket_rest;
    if (by_buckets && (double)(passed - kept) * 10 > t->gram_cost * TIER_SPAN)
        *bucket_rest = BUCKET_REST;
    while (kept > 0 && candidates[kept - 1] >= starts) kept--;
    for (size_t i = 0; t->prefixes.packed && i < kept; i++)
        __builtin_prefetch(
            &t->slots[hash_of(&t->prefix_hasher, text + candidates[i]) >> t->slot_shift]);
    return kept;
}
