/* The inner loop of reading sequences. */
#ifndef HAYFORK_FILES_LETTERS_H
#define HAYFORK_FILES_LETTERS_H

#include "common/slice.h"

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

/* Copies the letters at the front of `in`, and returns their number. It copies a vector before it
 * looks at it, so `out` must have room for all of `in`. */
static inline size_t copy_letters(slice in, uint8_t *out) {
    size_t at = 0;
    for (; at + sizeof(letter_vector) <= in.size; at += sizeof(letter_vector)) {
        letter_vector bytes;
        memcpy(&bytes, in.data + at, sizeof bytes);
        memcpy(out + at, &bytes, sizeof bytes);

        letter_vector lower = bytes | LOWER_CASE_BIT, others = (lower < 'a') | (lower > 'z');
        uint64_t halves[2];
        memcpy(halves, &others, sizeof halves);
        if ((halves[0] | halves[1]) == 0) continue;
        if (halves[0] != 0) return at + lowest_bit(halves[0]) / 8;
        return at + sizeof halves[0] + lowest_bit(halves[1]) / 8;
    }

    for (; at < in.size && is_ascii_letter(in.data[at]); at++) out[at] = in.data[at];
    return at;
}

#endif
