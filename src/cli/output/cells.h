/* Quick ways to write the numbers and short texts that a table of hits consists of. They work on a
 * word of eight bytes at a time, through a pointer into room that the caller has reserved. */
#ifndef HAYFORK_CELLS_H
#define HAYFORK_CELLS_H

#include "common/slice.h"

#include <endian.h>
#include <string.h>

enum {
    CELL_WORD = sizeof(uint64_t),
    NUMBER_ROOM = 3 * CELL_WORD, /* bytes that write_number may touch */
    EIGHT_DIGITS = 100000000     /* the first number that has more */
};

#define IN_EACH_BYTE(byte) (0x0101010101010101U * (uint64_t)(byte))

/* ---- Numbers ---- */

/* The eight decimal digits of a number, one in each byte, the first in the lowest. The number is
 * split in two, then each half, then each quarter. All parts of the word are divided at once, by
 * multiplying with a reciprocal that is exact in their range. */
static inline uint64_t spread_digits(uint32_t number) {
    uint64_t fours = number / 10000 | (uint64_t)(number % 10000) << 32;
    uint64_t hundreds = (fours * 10486 >> 20) & 0x0000007F0000007FU; /* 2^20 / 100, rounded up */
    uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
    uint64_t tens = (twos * 103 >> 10) & 0x000F000F000F000FU; /* 2^10 / 10, rounded up */
    return tens | (twos - 10 * tens) << 8;
}

static inline uint8_t *write_digits(uint8_t *out, uint64_t digits, size_t count) {
    uint64_t characters = htole64(digits + IN_EACH_BYTE('0'));
    memcpy(out, &characters, sizeof characters);
    return out + count;
}

ALWAYS_INLINE uint8_t *write_first_digits(uint8_t *out, uint32_t number) {
    if (number < 10) return write_digits(out, number, 1);
    uint64_t digits = spread_digits(number);
    size_t zeros = (size_t)__builtin_ctzll(digits) / 8;
    return write_digits(out, digits >> 8 * zeros, CELL_WORD - zeros);
}

/* Returns the end of the number. */
ALWAYS_INLINE uint8_t *write_number(uint8_t *out, uint64_t number) {
    if (number < EIGHT_DIGITS) return write_first_digits(out, (uint32_t)number);

    uint64_t upper = number / EIGHT_DIGITS;
    if (upper < EIGHT_DIGITS) {
        out = write_first_digits(out, (uint32_t)upper);
    } else {
        out = write_first_digits(out, (uint32_t)(upper / EIGHT_DIGITS));
        out = write_digits(out, spread_digits((uint32_t)(upper % EIGHT_DIGITS)), CELL_WORD);
    }
    return write_digits(out, spread_digits((uint32_t)(number % EIGHT_DIGITS)), CELL_WORD);
}

/* ---- Text. It is *plain* if it is printable ASCII without a backslash or a double quote, and so
 * needs no escape in TSV or in JSON. ---- */

static inline bool is_plain_byte(uint8_t byte) {
    return byte >= ' ' && byte <= '~' && byte != '\\' && byte != '"';
}

/* Each term sets the top bit of a byte that is not plain. Only such a byte carries or borrows, so
 * a plain word sets none. */
static inline bool is_plain_word(uint64_t word) {
    uint64_t too_low = word - IN_EACH_BYTE(' ');
    uint64_t too_high = word | (word + IN_EACH_BYTE(1));
    uint64_t backslash = (word ^ IN_EACH_BYTE('\\')) - IN_EACH_BYTE(1);
    uint64_t quote = (word ^ IN_EACH_BYTE('"')) - IN_EACH_BYTE(1);
    return ((too_low | too_high | backslash | quote) & IN_EACH_BYTE(0x80)) == 0;
}

static inline bool copy_word_if_plain(uint8_t *out, const uint8_t *text) {
    uint64_t word;
    memcpy(&word, text, sizeof word);
    memcpy(out, &word, sizeof word);
    return is_plain_word(word);
}

/* If it returns false, only a part may have been copied. */
ALWAYS_INLINE bool copy_if_plain(uint8_t *out, slice text) {
    if (text.size < CELL_WORD) {
        for (size_t at = 0; at < text.size; at++) {
            if (!is_plain_byte(text.data[at])) return false;
            out[at] = text.data[at];
        }
        return true;
    }

    /* The last word overlaps the one before it, so that nothing past the text is read. */
    size_t last = text.size - CELL_WORD;
    for (size_t at = 0; at < last; at += CELL_WORD)
        if (!copy_word_if_plain(out + at, text.data + at)) return false;
    return copy_word_if_plain(out + last, text.data + last);
}

#endif
