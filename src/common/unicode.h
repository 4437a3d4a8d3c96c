/* The two properties of characters that matching needs: their folded case, and whether they belong
 * to words. Neither depends on the locale. */
#ifndef HAYFORK_UNICODE_H
#define HAYFORK_UNICODE_H

#include "common/utf8.h"
#include "common/word_table.h"

#include <string.h>

/* The playground has no utf8proc, whose tables would be larger than all the rest of it. Built so,
 * the library refuses to ignore case in UTF-8. */
#ifdef HAYFORK_PLAYGROUND
enum { FOLDS_UNICODE = false };
#else
#include <utf8proc.h>
enum { FOLDS_UNICODE = true };
#endif

/* ---- Case ---- */

enum {
    CAPITAL_I_WITH_DOT = 0x130, /* folds only in Turkish */
    LONGEST_FULL_FOLDING = 3    /* characters */
};

static inline uint8_t ascii_fold(uint8_t byte) {
    return byte >= 'A' && byte <= 'Z' ? (uint8_t)(byte + ('a' - 'A')) : byte;
}

#ifdef HAYFORK_PLAYGROUND

static inline uint32_t unicode_fold(uint32_t code) {
    return code < 0x80 ? ascii_fold((uint8_t)code) : code;
}

static inline size_t unicode_write_folded(const uint8_t *bytes, utf8_unit unit, uint8_t *out) {
    memcpy(out, bytes, unit.size);
    return unit.size;
}

#else

/* Unicode 15.1 gave three lower-case letters a simple folding, to a letter with the same full
 * folding. No other property implies these. `version` is the Unicode version in use. */
static inline uint32_t fold_between_twins(uint32_t code, const char *version) {
    uint32_t twin;
    switch (code) {
    case 0x1FD3: twin = 0x390; break;  /* iota with dialytika: oxia to tonos */
    case 0x1FE3: twin = 0x3B0; break;  /* upsilon likewise */
    case 0xFB05: twin = 0xFB06; break; /* the ligature of long s and t, to that of s and t */
    default: return code;
    }
    return strverscmp(version, "15.1") >= 0 ? twin : code;
}

/* Simple case folding: the C and S lines of CaseFolding.txt, in utf8proc's Unicode version.
 *
 * utf8proc has only the full folding. Where that is one character, the two are the same. Where it
 * is several, the simple folding is the lower-case letter, but for the exceptions above. */
static inline uint32_t unicode_fold(uint32_t code) {
    if (code < 0x80) return ascii_fold((uint8_t)code);
    if (code >= UTF8_INVALID || code == CAPITAL_I_WITH_DOT) return code;

    utf8proc_int32_t letter = (utf8proc_int32_t)code;
    bool has_folding = utf8proc_get_property(letter)->casefold_seqindex != UINT16_MAX;
    if (!has_folding) return code;

    utf8proc_int32_t full[LONGEST_FULL_FOLDING];
    int boundary = 0;
    if (utf8proc_decompose_char(letter, full, COUNT_OF(full), UTF8PROC_CASEFOLD, &boundary) == 1)
        return (uint32_t)full[0];
    return fold_between_twins((uint32_t)utf8proc_tolower(letter), utf8proc_unicode_version());
}

/* Of the `unit` at `bytes`, a character that is not ASCII. Returns the folded size. */
static inline size_t unicode_write_folded(const uint8_t *bytes, utf8_unit unit, uint8_t *out) {
    (void)bytes;
    return (size_t)utf8proc_encode_char((utf8proc_int32_t)unicode_fold(unit.code), out);
}

#endif

/* ---- Words ---- */

static inline bool ascii_is_word(uint8_t byte) {
    uint8_t folded = ascii_fold(byte);
    return (folded >= 'a' && folded <= 'z') || (byte >= '0' && byte <= '9') || byte == '_';
}

static inline bool is_in_word_table(uint32_t code) {
    if (code / WORD_BLOCK >= COUNT_OF(word_row_of_block)) return false;
    const uint64_t *row = word_rows[word_row_of_block[code / WORD_BLOCK]];
    return row[code % WORD_BLOCK / 64] >> code % 64 & 1;
}

/* GNU grep's word characters in C.UTF-8.
 *
 * When case is ignored, edges are judged in the folded text, so folding must not change the answer.
 * Within the table's Unicode version it never does. A later utf8proc may know a new capital of an
 * old letter, as U+A7CB is of U+0264, and that counts as its letter does. */
static inline bool unicode_is_word(uint32_t code) {
    return is_in_word_table(code) || is_in_word_table(unicode_fold(code));
}

/* Kept out of line, so that the tests for ASCII below need to save no registers. */
__attribute__((noinline, unused)) static bool is_in_word_unit(const uint8_t *text, size_t size,
                                                              size_t at) {
    size_t start = utf8_unit_start(text, size, at);
    return unicode_is_word(utf8_decode(text + start, size - start).code);
}

/* Whether text[at] is part of a word character. Without `utf8`, only ASCII has any. */
static inline bool is_in_word(const uint8_t *text, size_t size, size_t at, bool utf8) {
    if (text[at] < 0x80) return ascii_is_word(text[at]);
    return utf8 && is_in_word_unit(text, size, at);
}

/* Whether a word character begins at, or ends at, the border `at`. */
static inline bool word_begins_at(const uint8_t *text, size_t size, size_t at, bool utf8) {
    return at < size && is_in_word(text, size, at, utf8);
}

static inline bool word_ends_at(const uint8_t *text, size_t size, size_t at, bool utf8) {
    return at > 0 && is_in_word(text, size, at - 1, utf8);
}

#endif
