#include "code_points.h"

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

/* Writes the low byte of each code point of a run, and tells whether that was all of them. */
static inline bool narrow_run(const Py_UCS4 *restrict codes, uint8_t *restrict out) {
    typedef Py_UCS4 four_codes __attribute__((vector_size(16), aligned(4), may_alias));
    typedef uint64_t two_pairs __attribute__((vector_size(16)));
    _Static_assert(ASCII_RUN == 16, "a run is four vectors");

    const four_codes *fours = (const four_codes *)codes;
    two_pairs high_bits = (two_pairs)((fours[0] | fours[1] | fours[2] | fours[3]) >> 7);
    if (high_bits[0] | high_bits[1]) return false;

    for (size_t i = 0; i < ASCII_RUN; i++) out[i] = (uint8_t)codes[i];
    return true;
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
