#include "code_points.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

enum {
    MATCHES_NOTHING = 0xFF,
    ASCII_RUN = 16 /* code points that are tested and narrowed at once, in vectors */
};

/* ---- To bytes ---- */

static uint8_t continuation_byte(Py_UCS4 bits) {
    return (uint8_t)(0x80 | (bits & 0x3F));
}

/* For a code point beyond ASCII. Returns the end of what it wrote. */
static uint8_t *write_utf8(Py_UCS4 code, uint8_t *out) {
    if (code < 0x800) {
        *out++ = (uint8_t)(0xC0 | code >> 6);
    } else if (code < 0x10000) {
        *out++ = (uint8_t)(0xE0 | code >> 12);
        *out++ = continuation_byte(code >> 6);
    } else {
        *out++ = (uint8_t)(0xF0 | code >> 18);
        *out++ = continuation_byte(code >> 12);
        *out++ = continuation_byte(code >> 6);
    }
    *out++ = continuation_byte(code);
    return out;
}

static inline uint8_t *spell_one(spelling_rules rules, Py_UCS4 code, uint8_t *out) {
    if (code < 0x80) {
        *out = (uint8_t)code;
        return out + 1;
    }

    bool has_stand_ins = rules.stand_ins != NO_STAND_INS;
    if (has_stand_ins && is_surrogate(code))
        return write_utf8(rules.stand_ins + (code - FIRST_SURROGATE), out);

    bool is_displaced = has_stand_ins && code - rules.stand_ins < SURROGATE_COUNT;
    if (rules.is_dna || is_displaced || is_surrogate(code)) {
        *out = MATCHES_NOTHING;
        return out + 1;
    }
    return write_utf8(code, out);
}

/* Writes a byte for each code point of a run, and tells whether they are right: all are ASCII. */
static inline bool narrow_run(const Py_UCS4 *restrict codes, uint8_t *restrict out) {
#ifdef __SSE2__
    /* Packing saturates, so a larger code point leaves its byte's top bit set. Compilers do not
     * find this, and take five times the instructions. */
    _Static_assert(ASCII_RUN == sizeof(__m128i), "a run packs into one vector");
    const __m128i *fours = (const __m128i *)codes;
    __m128i first = _mm_packs_epi32(_mm_loadu_si128(fours), _mm_loadu_si128(fours + 1));
    __m128i second = _mm_packs_epi32(_mm_loadu_si128(fours + 2), _mm_loadu_si128(fours + 3));
    __m128i bytes = _mm_packus_epi16(first, second);
    _mm_storeu_si128((__m128i *)out, bytes);
    return _mm_movemask_epi8(bytes) == 0;
#else
    Py_UCS4 bits = 0;
    for (size_t i = 0; i < ASCII_RUN; i++) {
        bits |= codes[i];
        out[i] = (uint8_t)codes[i];
    }
    return bits < 0x80;
#endif
}

size_t spell_code_points(spelling_rules rules, const Py_UCS4 *codes, size_t count, uint8_t *out) {
    uint8_t *end = out;
    size_t at = 0;
    for (; at + ASCII_RUN <= count; at += ASCII_RUN) {
        if (narrow_run(codes + at, end))
            end += ASCII_RUN;
        else
            for (size_t i = 0; i < ASCII_RUN; i++) end = spell_one(rules, codes[at + i], end);
    }
    for (; at < count; at++) end = spell_one(rules, codes[at], end);
    return (size_t)(end - out);
}

/* ---- And back ---- */

/* Of at most a block. Each byte of `sums` counts the continuation bytes, 10xxxxxx, at its place in
 * the words, and the multiplication adds those up in the top byte. */
static inline size_t count_code_points(const uint8_t *text, size_t size) {
    const uint64_t low_bits = 0x0101010101010101;
    uint64_t sums = 0;
    size_t at = 0;
    for (uint64_t word; at + sizeof word <= size; at += sizeof word) {
        memcpy(&word, text + at, sizeof word);
        sums += word >> 7 & ~(word >> 6) & low_bits;
    }
    for (; at < size; at++) sums += (text[at] & 0xC0) == 0x80;
    return size - (sums * low_bits >> 56);
}

size_t code_points_before(code_point_index *index, size_t offset) {
    if (index->blocks_known == 0) index->before_block[index->blocks_known++] = 0;

    size_t block = offset / INDEX_BLOCK;
    for (; index->blocks_known <= block; index->blocks_known++) {
        size_t last = index->blocks_known - 1;
        size_t in_last = count_code_points(index->text + last * INDEX_BLOCK, INDEX_BLOCK);
        index->before_block[last + 1] = index->before_block[last] + in_last;
    }

    const uint8_t *block_start = index->text + block * INDEX_BLOCK;
    return index->before_block[block] + count_code_points(block_start, offset % INDEX_BLOCK);
}
