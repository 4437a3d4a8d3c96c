#include "characters.h"

#include "common/utf8.h"
#include "files/sequences/letters.h"

enum { FIRST_NON_ASCII = 0x80, ASCII_STRIDE = 128 /* bytes that are tested at once */ };

#define HIGH_BIT_OF_EACH_BYTE 0x8080808080808080U

typedef uint64_t word_pair __attribute__((vector_size(16)));

static bool is_ascii_stride(const uint8_t *text) {
    word_pair all_bits = {0};
#pragma GCC unroll 8
    for (size_t at = 0; at < ASCII_STRIDE; at += sizeof(word_pair)) {
        word_pair words;
        memcpy(&words, text + at, sizeof words);
        all_bits |= words;
    }
    return ((all_bits[0] | all_bits[1]) & HIGH_BIT_OF_EACH_BYTE) == 0;
}

static bool is_ascii_word(const uint8_t *text) {
    uint64_t word;
    memcpy(&word, text, sizeof word);
    return (word & HIGH_BIT_OF_EACH_BYTE) == 0;
}

static size_t end_of_ascii(const uint8_t *text, size_t at, size_t to) {
    if (text[at] >= FIRST_NON_ASCII) return at;
    while (at + ASCII_STRIDE <= to && is_ascii_stride(text + at)) at += ASCII_STRIDE;
    while (at + sizeof(uint64_t) <= to && is_ascii_word(text + at)) at += sizeof(uint64_t);
    while (at < to && text[at] < FIRST_NON_ASCII) at++;
    return at;
}

/* An invalid byte is likely to be a letter of some other encoding. */
static bool could_be_letter(uint32_t code) {
    return code >= UTF8_INVALID || (code < FIRST_NON_ASCII && is_ascii_letter((uint8_t)code));
}

static void note_neighbours(character_evidence *seen, uint32_t next) {
    bool has_invalid = seen->previous >= UTF8_INVALID || next >= UTF8_INVALID;
    if (has_invalid && could_be_letter(seen->previous) && could_be_letter(next))
        seen->has_invalid_in_word = true;
}

static void note_spelling(character_evidence *seen, const accented_letters *letters,
                          uint32_t code) {
    for (const accented_letter *l = letters->at; l < letters->at + letters->count; l++) {
        if (code == l->composed && !l->is_composed) seen->has_unsought_composed = true;
        if (code == l->mark && seen->previous == l->base && !l->is_decomposed)
            seen->has_unsought_decomposed = true;
    }
}

static bool has_nul(const block *b, size_t from, size_t to) {
    return b->first_nul != NO_NUL || memchr(b->text + from, '\0', to - from);
}

size_t gather_characters(character_evidence *seen, const accented_letters *letters, const block *b,
                         size_t from, size_t to, size_t units) {
    if (from >= to || has_seen_enough(seen, units)) return from;

    size_t at = utf8_next_border(b->text, b->size, from);
    while (at < to && !has_seen_enough(seen, units)) {
        size_t ascii_end = end_of_ascii(b->text, at, to);
        if (ascii_end > at) {
            note_neighbours(seen, b->text[at]);
            seen->previous = b->text[ascii_end - 1];
            at = ascii_end;
            continue;
        }

        utf8_unit unit = utf8_decode(b->text + at, b->size - at);
        if (unit.code >= UTF8_INVALID)
            seen->invalid++;
        else
            seen->valid++;
        note_neighbours(seen, unit.code);
        note_spelling(seen, letters, unit.code);
        seen->previous = unit.code;
        at += unit.size;
    }

    /* Most text gives no cause for a warning, and is spared the look for NULs. A block too short
     * to be judged by itself is not. */
    bool is_suspect =
        seen->invalid > 0 || seen->has_unsought_composed || seen->has_unsought_decomposed;
    bool is_fragment = !b->is_last && to - from < HEAD_SIZE;
    if ((is_suspect || is_fragment) && has_nul(b, b->from, to)) seen->is_binary = true;
    return at;
}
