/* The hash filters for many patterns: stages 1 and 2 of multi/tier.h. */
#include "lib/base/hash_filter.h"

/* ---- Grams, one at a time ---- */

enum { GRAMS_UNROLLED = 8 };

/* Each word of answers is made from its last sample to its first, so that an answer is shifted in
 * by one addition: bits = 2 * bits + answer. */
ALWAYS_INLINE size_t sample_grams_with(const hash_filter *grams, size_t words, cell_layout cells,
                                       const uint8_t *text, size_t samples, size_t stride,
                                       candidate_word *found) {
    const hash_filter filter = *grams; /* a copy, which the stores to `found` cannot alias */
    candidate_word *out = found;
    for (size_t at = 0; at < samples; at += 64) {
        size_t left = min_size(samples - at, 64);
        const uint8_t *gram = text + (at + left) * stride;
        uint64_t bits = 0;

        for (; left % GRAMS_UNROLLED != 0; left--) {
            gram -= stride;
            bits = 2 * bits + filter_has(&filter, words, cells, gram);
        }

        for (; left > 0; left -= GRAMS_UNROLLED) {
            /* Going backwards, the distance must first clear this word's samples and the next's. */
            prefetch_ahead(gram, stride * 2 * 64 + PREFETCH_DISTANCE);
            UNROLLED for (size_t i = 0; i < GRAMS_UNROLLED; i++) {
                gram -= stride;
                bits = 2 * bits + filter_has(&filter, words, cells, gram);
                KEEP_IN_REGISTER(bits);
                KEEP_IN_REGISTER(gram);
            }
        }
        out = keep_if_any(out, bits, at);
    }
    return (size_t)(out - found);
}

/* ---- Grams, one in each 32-bit lane of a vector ---- */

#if VECTOR_HAS_LOOKUP
enum {
    WORD_LANES = VECTOR_BYTES / 4,
    GRAMS_A_BLOCK = 4,   /* of 16 bytes */
    HASHED_AT_ONCE = 256 /* samples */
};

/* For v_lookup: moves bytes [first, first + 4) of each of a block's grams into that gram's lane,
 * with zeros past the gram's end. */
static vec gram_picker(size_t size, size_t stride, size_t first) {
    uint8_t picks[4 * GRAMS_A_BLOCK];
    for (size_t gram = 0; gram < GRAMS_A_BLOCK; gram++)
        for (size_t i = 0; i < 4; i++)
            picks[4 * gram + i] =
                first + i < size ? (uint8_t)(gram * stride + first + i) : LOOKUP_ZERO;
    return v_table(picks);
}

/* Stores the answers of vector `v` at their place in a string of bits that starts as zeros. */
ALWAYS_INLINE void store_answers(uint8_t *passed, size_t v, uint64_t bits) {
    if (WORD_LANES < 8)
        passed[v / 2] |= (uint8_t)(bits << v % 2 * 4);
    else
        memcpy(passed + v * (WORD_LANES / 8), &bits, WORD_LANES / 8);
}

/* lane_hash and filter_has, on vectors. A whole batch is hashed before any cell is loaded, since
 * the loads take their indexes from memory and would wait for the stores. */
static size_t sample_in_lanes(const hash_filter *grams, const uint8_t *text, size_t samples,
                              size_t stride, candidate_word *found) {
    assert(fits_lanes(grams->size, stride));
    const vec early = gram_picker(grams->size, stride, 0);
    const vec late = gram_picker(grams->size, stride, 4);
    const unsigned shift = grams->shift - 32;
    const uint32_t *cells = grams->cells;

    candidate_word *out = found;
    for (size_t at = 0; at < samples; at += HASHED_AT_ONCE) {
        size_t batch = min_size(samples - at, HASHED_AT_ONCE);
        size_t vectors = divide_up(batch, WORD_LANES);

        /* Hash: each gram gets the number of its cell, and those of its two bits. */
        uint32_t indexes[HASHED_AT_ONCE];
        word_vec bit_numbers[HASHED_AT_ONCE / WORD_LANES];
        for (size_t v = 0; v < vectors; v++, text += WORD_LANES * stride) {
            prefetch_ahead(text, PREFETCH_DISTANCE);
            vec bytes = v_load_lanes(text, GRAMS_A_BLOCK * stride);
            word_vec hash = (word_vec)v_lookup(bytes, early) * EARLY_MULTIPLIER +
                            (word_vec)v_lookup(bytes, late) * LATE_MULTIPLIER;
            word_vec index = hash >> shift;
            memcpy(indexes + v * WORD_LANES, &index, sizeof index);
            bit_numbers[v] = hash >> (shift - 2 * BIT_NUMBER_BITS);
        }

        /* Test: both bits are shifted to the top of the cell. */
        uint8_t passed[HASHED_AT_ONCE / 8 + sizeof(uint64_t)] = {0};
        for (size_t v = 0; v < vectors; v++) {
            word_vec cell = v_gather(cells, indexes + v * WORD_LANES);
            word_vec first = cell << (bit_numbers[v] >> BIT_NUMBER_BITS & 31);
            word_vec second = cell << (bit_numbers[v] & 31);
            store_answers(passed, v, v_word_high_bits(first & second));
        }

        /* The last vector may have answered for samples past the batch. */
        for (size_t first = 0; first < batch; first += 64) {
            uint64_t in_batch = UINT64_MAX >> minus(first + 64, batch);
            out = keep_if_any(out, load_64(passed + first / 8) & in_batch, at + first);
        }
    }
    return (size_t)(out - found);
}
#endif

static size_t sample_grams(const hash_filter *grams, const uint8_t *text, size_t samples,
                           size_t stride, candidate_word *found) {
#if VECTOR_HAS_LOOKUP
    if (grams->way == HASH_IN_LANES) return sample_in_lanes(grams, text, samples, stride, found);
#endif
    assert(grams->way == HASH_SINGLY && grams->words <= 2);
    bool packed = grams->layout == PACKED_CELLS;
    if (grams->words == 1) {
        if (packed) return sample_grams_with(grams, 1, PACKED_CELLS, text, samples, stride, found);
        return sample_grams_with(grams, 1, BYTE_CELLS, text, samples, stride, found);
    }
    if (packed) return sample_grams_with(grams, 2, PACKED_CELLS, text, samples, stride, found);
    return sample_grams_with(grams, 2, BYTE_CELLS, text, samples, stride, found);
}

/* ---- From bits to a list ---- */

/* A loop over each word's bits would mispredict its end at every word. So bits are written a few at
 * a time whether or not the word has that many, and the next word overwrites the excess. */
static size_t list_bits(const candidate_word *words, size_t count, size_t scale, uint16_t *out) {
    size_t listed = 0;
    for (const candidate_word *word = words; word < words + count; word++) {
        uint64_t bits = word->bits;
        uint16_t *next = out + listed;
        listed += (size_t)__builtin_popcountll(bits);
        do {
            UNROLLED for (size_t i = 0; i < LISTED_AT_ONCE; i++) {
                size_t start = (word->at + lowest_bit_or_last(bits)) * scale;
                KEEP_IN_REGISTER(start);
                *next++ = (uint16_t)start;
                bits &= bits - 1;
            }
        } while (bits);
    }
    return listed;
}

/* ---- Prefixes ---- */

ALWAYS_INLINE size_t keep_starts_with(const hash_filter *prefixes, size_t words, cell_layout cells,
                                      const uint8_t *text, const uint16_t *starts, size_t count,
                                      size_t stride, uint16_t *restrict kept) {
    const hash_filter filter = *prefixes;
    uint16_t *out = kept;
    for (size_t i = 0; i < count; i++) {
        for (size_t start = starts[i], end = start + stride; start < end; start++) {
            *out = (uint16_t)start;
            out += filter_has(&filter, words, cells, text + start);
        }
    }
    return (size_t)(out - kept);
}

static size_t keep_starts(const hash_filter *prefixes, const uint8_t *text, const uint16_t *starts,
                          size_t count, size_t stride, uint16_t *kept) {
    if (prefixes->words > 1)
        return keep_starts_with(prefixes, prefixes->words, prefixes->layout, text, starts, count,
                                stride, kept);
    if (prefixes->layout == PACKED_CELLS)
        return keep_starts_with(prefixes, 1, PACKED_CELLS, text, starts, count, stride, kept);
    return keep_starts_with(prefixes, 1, BYTE_CELLS, text, starts, count, stride, kept);
}
