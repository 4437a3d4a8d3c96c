/* The inner loop of reading sequences. */
#ifndef HAYFORK_FILES_LETTERS_H
#define HAYFORK_FILES_LETTERS_H

#include "common/slice.h"

#if defined(__SSE2__)
#include <emmintrin.h>
#endif

enum { LOWER_CASE_BIT = 0x20 };

/* Signed, so that bytes past ASCII compare below 'a'. */
typedef int8_t letter_vector __attribute__((vector_size(16)));

static inline bool is_ascii_letter(uint8_t byte) {
    return (byte | LOWER_CASE_BIT) >= 'a' && (byte | LOWER_CASE_BIT) <= 'z';
}

/* Stops and gaps take a position in a sequence, as letters do. */
static inline bool counts_as_letter(uint8_t byte) {
    return byte != 0 && strchr("*-.?=~_", byte);
}

/* The place of the first byte that is no letter, or the vector's size. */
static inline size_t count_leading_letters(letter_vector bytes) {
    letter_vector lower = bytes | LOWER_CASE_BIT;
#if defined(__SSE2__)
    /* The letters are moved to the bottom of the signed range, so one comparison finds them. */
    __m128i moved = _mm_add_epi8((__m128i)lower, _mm_set1_epi8(0x80 - 'a'));
    __m128i last_letter = _mm_set1_epi8(INT8_MIN + 'z' - 'a');
    unsigned others = (unsigned)_mm_movemask_epi8(_mm_cmpgt_epi8(moved, last_letter));
    if (UNLIKELY(others != 0)) return lowest_bit(others);
#else
    letter_vector others = (lower < 'a') | (lower > 'z');
    uint64_t halves[2];
    memcpy(halves, &others, sizeof halves);
    if (halves[0] != 0) return lowest_bit(halves[0]) / 8;
    if (halves[1] != 0) return sizeof halves[0] + lowest_bit(halves[1]) / 8;
#endif
    return sizeof bytes;
}

/* Copies the letters at the front of `in`, and returns their number. It copies a vector before it
 * looks at it, so `out` must have room for all of `in`. */
static inline size_t copy_letters(slice in, uint8_t *out) {
    size_t at = 0;
    for (; at + sizeof(letter_vector) <= in.size; at += sizeof(letter_vector)) {
        letter_vector bytes;
        memcpy(&bytes, in.data + at, sizeof bytes);
        memcpy(out + at, &bytes, sizeof bytes);

        size_t letters = count_leading_letters(bytes);
        if (letters < sizeof bytes) return at + letters;
    }

    for (; at < in.size && is_ascii_letter(in.data[at]); at++) out[at] = in.data[at];
    return at;
}

#endif
