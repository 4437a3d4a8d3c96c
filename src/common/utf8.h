/* UTF-8 text as units: a well-formed character is one unit, and so is each other byte. A "border"
 * is a place between two units. */
#ifndef HAYFORK_UTF8_H
#define HAYFORK_UTF8_H

#include "common/compiler.h"

enum {
    UTF8_MAX_SIZE = 4,
    UTF8_INVALID =
        0x110000 /* past all code points. An invalid byte's code is this plus the byte. */
};

typedef struct {
    uint32_t code;
    uint32_t size; /* bytes */
} utf8_unit;

/* 10xxxxxx: a byte after a character's first, with six bits of its code. */
static inline bool utf8_is_continuation(uint8_t byte) {
    return (byte & 0xC0) == 0x80;
}

/* The size of the character that this byte would begin; 1 if it begins none. */
static inline uint32_t utf8_expected_size(uint8_t lead) {
    if (lead < 0xC2) return 1; /* C0 and C1 could only spell ASCII again */
    if (lead < 0xE0) return 2;
    if (lead < 0xF0) return 3;
    if (lead < 0xF5) return 4;
    return 1; /* it would be past the last code point */
}

/* The first unit of a text of at least one byte. */
static inline utf8_unit utf8_decode(const uint8_t *text, size_t size) {
    if (text[0] < 0x80) return (utf8_unit){.code = text[0], .size = 1};

    utf8_unit invalid = {.code = UTF8_INVALID + (uint32_t)text[0], .size = 1};
    uint32_t expected = utf8_expected_size(text[0]);
    if (expected == 1 || expected > size) return invalid;

    /* The first byte begins with as many ones as the character has bytes, and then a zero. */
    uint32_t code = text[0] & (0x7FU >> expected);
    for (uint32_t i = 1; i < expected; i++) {
        if (!utf8_is_continuation(text[i])) return invalid;
        code = code << 6 | (text[i] & 0x3FU);
    }

    /* Only a code's shortest spelling is valid, and UTF-16's surrogates have none. */
    static const uint32_t least_code[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
    bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    if (code < least_code[expected] || code >= UTF8_INVALID || surrogate) return invalid;
    return (utf8_unit){.code = code, .size = expected};
}

/* Where the unit that holds text[at] begins. */
static inline size_t utf8_unit_start(const uint8_t *text, size_t size, size_t at) {
    size_t lead = at;
    while (lead > 0 && at - lead < UTF8_MAX_SIZE - 1 && utf8_is_continuation(text[lead])) lead--;
    if (lead == at) return at;

    /* A continuation byte that no character takes in is a unit by itself. */
    bool taken_in = lead + utf8_decode(text + lead, size - lead).size > at;
    return taken_in ? lead : at;
}

/* The first border between units at or after `at`. */
static inline size_t utf8_next_border(const uint8_t *text, size_t size, size_t at) {
    if (at >= size) return size;
    size_t start = utf8_unit_start(text, size, at);
    return start == at ? at : start + utf8_decode(text + start, size - start).size;
}

/* The border `units` before or after the border `at`, stopping at the ends of the text. */
static inline size_t utf8_step_back(const uint8_t *text, size_t size, size_t at, size_t units) {
    for (; units > 0 && at > 0; units--) at = utf8_unit_start(text, size, at - 1);
    return at;
}

static inline size_t utf8_step_on(const uint8_t *text, size_t size, size_t at, size_t units) {
    for (; units > 0 && at < size; units--) at += utf8_decode(text + at, size - at).size;
    return at;
}

static inline size_t utf8_count_units(const uint8_t *text, size_t size) {
    size_t units = 0;
    for (size_t at = 0; at < size; units++) at += utf8_decode(text + at, size - at).size;
    return units;
}

static inline bool utf8_is_valid(const uint8_t *text, size_t size) {
    for (size_t at = 0; at < size;) {
        utf8_unit unit = utf8_decode(text + at, size - at);
        if (unit.code >= UTF8_INVALID) return false;
        at += unit.size;
    }
    return true;
}

/* How many bytes at the end begin a character that more input could complete. */
static inline size_t utf8_unfinished(const uint8_t *text, size_t size) {
    for (size_t tail = 1; tail < UTF8_MAX_SIZE && tail <= size; tail++) {
        uint8_t byte = text[size - tail];
        if (!utf8_is_continuation(byte)) return utf8_expected_size(byte) > tail ? tail : 0;
    }
    return 0;
}

#endif
