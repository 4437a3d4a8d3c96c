/* The hash filters for many patterns: see multi/tier.h. */
#include "lib/base/hash_filter.h"

ALWAYS_INLINE size_t sample_grams_with(const hash_filter *grams, size_t words, bool packed,
                                       const uint8_t *text, size_t samples, size_t stride,
                                       candidate_word *found) {
    const hash_filter filter = *grams;
    candidate_word *out = found;
    for (size_t at = 0; at < samples; at += 64) {
        /* From the last sample to the first, so that each answer is shifted in by one addition. */
        size_t left = min_size(samples - at, 64);
        const uint8_t *gram = text + (at + left) * stride;
        uint64_t bits = 0;
        for (; left % 8 != 0; left--)
            bits = 2 * bits + filter_has(&filter, words, packed, gram -= stride);
        for (; left > 0; left -= 8) {
            prefetch_ahead(gram, 128 * stride + PREFETCH_DISTANCE);
            UNROLLED for (size_t i = 0; i < 8; i++) {
                bits = 2 * bits + filter_has(&filter, words, packed, gram -= stride);
                KEEP_IN_REGISTER(bits);
                KEEP_IN_REGISTER(gram);
            }
        }
        out = keep_if_any(out, bits, at);
    }
    return (size_t)(out - found);
}

#if VECTOR_HAS_LOOKUP
enum { WORD_LANES = VECTOR_BYTES / 4, HASHED_AT_ONCE = 256 };

/* Picks bytes [first, first + 4) of each of a lane's four grams, as far as the grams go. */
static vec gram_picker(size_t size, size_t stride, size_t first) {
    uint8_t picks[16];
    for (size_t i = 0; i < 16; i++)
        picks[i] = (uint8_t)(first + i % 4 < size ? i / 4 * stride + first + i % 4 : 0x80);
    return v_table(picks);
}

/* Hashes a batch before any cell is loaded, since loads need their indexes from memory. */
static size_t sample_in_lanes(const hash_filter *grams, const uint8_t *text, size_t samples,
                              size_t stride, candidate_word *found) {
    const vec early = gram_picker(grams->size, stride, 0),
              late = gram_picker(grams->size, stride, 4);
    const unsigned shift = grams->shift - 32;
    const uint32_t *cells = grams->cells;
    candidate_word *out = found;
    for (size_t at = 0; at < samples; at += HASHED_AT_ONCE) {
        word_vec wanted[HASHED_AT_ONCE / WORD_LANES];
        uint32_t indexes[HASHED_AT_ONCE];
        size_t batch = min_size(samples - at, HASHED_AT_ONCE),
               vectors = divide_up(batch, WORD_LANES);
        for (size_t v = 0; v < vectors; v++, text += WORD_LANES * stride) {
            prefetch_ahead(text, PREFETCH_DISTANCE);
            vec bytes = v_load_lanes(text, 4 * stride);
            word_vec hash = (word_vec)v_lookup(bytes, early) * EARLY_MULTIPLIER +
                            (word_vec)v_lookup(bytes, late) * LATE_MULTIPLIER;
            word_vec index = hash >> shift;
            memcpy(indexes + v * WORD_LANES, &index, sizeof index);
            wanted[v] = hash >> (shift - 10);
        }
        uint8_t passed[HASHED_AT_ONCE / 8 + 8] = {0};
        for (size_t v = 0; v < vectors; v++) {
            word_vec cell = v_gather(cells, indexes + v * WORD_LANES);
            uint64_t bits =
                v_word_high_bits(cell << (wanted[v] >> 5 & 31) & cell << (wanted[v] & 31));
            if (WORD_LANES < 8)
                passed[v / 2] |= (uint8_t)(bits << v % 2 * 4);
            else
                memcpy(passed + v * (WORD_LANES / 8), &bits, WORD_LANES / 8);
        }
        for (size_t first = 0; first < batch; first += 64)
            out = keep_if_any(out,
                              load_64(passed + first / 8) & UINT64_MAX >> minus(first + 64, batch),
                              at + first);
    }
    return (size_t)(out - found);
}
#endif

static size_t sample_grams(const hash_filter *grams, const uint8_t *text, size_t samples,
                           size_t stride, candidate_word *found) {
#if VECTOR_HAS_LOOKUP
    if (grams->in_lanes) return sample_in_lanes(grams, text, samples, stride, found);
#endif
    if (grams->words == 1)
        return grams->packed ? sample_grams_with(grams, 1, true, text, samples, stride, found)
                             : sample_grams_with(grams, 1, false, text, samples, stride, found);
    return grams->packed ? sample_grams_with(grams, 2, true, text, samples, stride, found)
                         : sample_grams_with(grams, 2, false, text, samples, stride, found);
}

ALWAYS_INLINE size_t keep_starts_with(const hash_filter *prefixes, size_t words, bool packed,
                                      const uint8_t *text, const uint16_t *starts, size_t count,
                                      size_t stride, uint16_t *restrict kept) {
    const hash_filter filter = *prefixes;
    uint16_t *out = kept;
    for (size_t i = 0; i < count; i++) {
        for (size_t start = starts[i], end = start + stride; start < end; start++) {
            *out = (uint16_t)start;
            out += filter_has(&filter, words, packed, text + start);
        }
    }
    return (size_t)(out - kept);
}

/* Lists the set bits, times `scale`. A word's first few are written whether or not it has them,
 * which spares most of the mispredicted loop ends. */
static size_t list_bits(const candidate_word *words, size_t count, size_t scale, uint16_t *out) {
    size_t listed = 0;
    for (const candidate_word *word = words; word < words + count; word++) {
        uint64_t bits = word->bits;
        uint16_t *next = out + listed;
        listed += (size_t)__builtin_popcountll(bits);
        do {
            UNROLLED for (size_t i = 0; i < LISTED_AT_ONCE; i++) {
                size_t start = (word->at + lowest_bit(bits | (uint64_t)1 << 63)) * scale;
                KEEP_IN_REGISTER(start);
                *next++ = (uint16_t)start;
                bits &= bits - 1;
            }
        } while (bits);
    }
    return listed;
}

static size_t keep_starts(const hash_filter *prefixes, const uint8_t *text, const uint16_t *starts,
                          size_t count, size_t stride, uint16_t *kept) {
    bool packed = prefixes->packed;
    if (prefixes->words > 1)
        return keep_starts_with(prefixes, prefixes->words, packed, text, starts, count, stride,
                                kept);
    return packed ? keep_starts_with(prefixes, 1, true, text, starts, count, stride, kept)
                  : keep_starts_with(prefixes, 1, false, text, starts, count, stride, kept);
}
