/* The two character properties that matching needs, from utf8proc's tables. */
#ifndef HAYFORK_UNICODE_H
#define HAYFORK_UNICODE_H

#include "common/utf8.h"

#include <utf8proc.h>

static inline uint8_t ascii_fold(uint8_t byte) {
    return byte >= 'A' && byte <= 'Z' ? (uint8_t)(byte + ('a' - 'A')) : byte;
}

static inline bool ascii_is_word(uint8_t byte) {
    uint8_t folded = ascii_fold(byte);
    return (folded >= 'a' && folded <= 'z') || (byte >= '0' && byte <= '9') || byte == '_';
}

/* Simple case folding. utf8proc has the full folding; where that is several characters, the simple
 * one is the lower-case letter, except that dotted capital I stays as it is. */
static inline uint32_t unicode_fold(uint32_t code) {
    if (code < 0x80) return ascii_fold((uint8_t)code);
    if (code >= UTF8_INVALID || code == 0x130) return code;
    utf8proc_int32_t letter = (utf8proc_int32_t)code, folded[4];
    if (utf8proc_get_property(letter)->casefold_seqindex == UINT16_MAX) return code;
    int boundary = 0;
    bool single = utf8proc_decompose_char(letter, folded, 4, UTF8PROC_CASEFOLD, &boundary) == 1;
    return (uint32_t)(single ? folded[0] : utf8proc_tolower(letter));
}

/* Letters, digits and _. The vowel signs of Brahmic scripts count as letters, as they do in grep.
 */
static inline bool unicode_is_word(uint32_t code) {
    if (code < 0x80) return ascii_is_word((uint8_t)code);
    if (code >= UTF8_INVALID) return false;
    const utf8proc_property_t *property =
        utf8proc_get_property((utf8proc_int32_t)unicode_fold(code));
    switch (property->category) {
    case UTF8PROC_CATEGORY_LU:
    case UTF8PROC_CATEGORY_LL:
    case UTF8PROC_CATEGORY_LT:
    case UTF8PROC_CATEGORY_LM:
    case UTF8PROC_CATEGORY_LO:
    case UTF8PROC_CATEGORY_ND:
    case UTF8PROC_CATEGORY_NL:
    case UTF8PROC_CATEGORY_MC: return true;
    case UTF8PROC_CATEGORY_MN:
        return code >= 0x900 && code < 0x1800 && property->combining_class == 0;
    default: return false;
    }
}

/* Whether a word character begins at, or ends at, the border `at`. */
static inline bool word_begins_at(const uint8_t *text, size_t size, size_t at, bool utf8) {
    if (at >= size) return false;
    if (text[at] < 0x80 || !utf8) return ascii_is_word(text[at]);
    return unicode_is_word(utf8_decode(text + at, size - at).code);
}

static inline bool word_ends_at(const uint8_t *text, size_t size, size_t at, bool utf8) {
    if (at == 0) return false;
    return word_begins_at(text, size, utf8 ? utf8_unit_start(text, size, at - 1) : at - 1, utf8);
}

#endif
