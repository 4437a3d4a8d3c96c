#include "letters.h"

#include <stdlib.h>
#include <string.h>

#ifdef HAYFORK_PLAYGROUND
#include <wchar.h>
#else
#include <utf8proc.h>
#endif

#define VISIBLE_SPACE "␣"
#define DECIMAL_DIGITS "0123456789"

/* The first letter of a text of at least one byte. */
static lesson_letter first_letter(const uint8_t *text, size_t size, hf_units units) {
    assert(text && size > 0);

    /* Offered one byte, the decoder takes any that is not ASCII for an invalid one. */
    utf8_unit unit = utf8_decode(text, units == HF_BYTES ? 1 : size);
    lesson_letter letter = {.size = unit.size};
    memcpy(letter.bytes, text, unit.size);

    if (unit.code == ' ')
        memcpy(letter.shown, VISIBLE_SPACE, sizeof VISIBLE_SPACE);
    else if (needs_escape(unit.code, ESCAPE_FOR_TERMINAL))
        spell_escape(letter.shown, unit.code, ESCAPE_FOR_TERMINAL);
    else
        memcpy(letter.shown, text, unit.size);
    return letter;
}

/* By bytes, which for UTF-8 is also by code point. */
static int compare_letters(const void *left, const void *right) {
    const lesson_letter *a = left, *b = right;
    int order = memcmp(a->bytes, b->bytes, min_size(a->size, b->size));
    return order != 0 ? order : order_of(a->size, b->size);
}

/* l->letter_count if the letter is not known yet. */
static size_t digit_of(const lesson *l, const lesson_letter *letter) {
    size_t digit = 0;
    while (digit < l->letter_count && compare_letters(&l->letters[digit], letter) != 0) digit++;
    return digit;
}

static size_t count_letters(hf_pattern text, hf_units units) {
    return units == HF_BYTES ? text.size : utf8_count_units(text.data, text.size);
}

static lesson_status check_lengths(const lesson_config *config, lesson_error *error) {
    size_t total = 0;
    for (size_t i = 0; i < config->pattern_count; i++) {
        total += count_letters(config->patterns[i], config->units);
        if (total > LESSON_MOST_PATTERN_LETTERS)
            return lesson_fail(error, LESSON_PATTERNS_TOO_LONG,
                               "a lesson shows at most %d letters of patterns",
                               LESSON_MOST_PATTERN_LETTERS);
    }

    if (count_letters(config->text, config->units) > LESSON_MOST_TEXT_LETTERS)
        return lesson_fail(error, LESSON_TEXT_TOO_LONG, "a lesson shows at most %d letters of text",
                           LESSON_MOST_TEXT_LETTERS);
    return LESSON_OK;
}

/* Gives the next free digits to the new letters of `text`. False if there are too many. */
static bool learn_letters(lesson *l, hf_pattern text, hf_units units) {
    const uint8_t *bytes = text.data;
    for (size_t at = 0; at < text.size;) {
        lesson_letter letter = first_letter(bytes + at, text.size - at, units);
        at += letter.size;
        if (digit_of(l, &letter) < l->letter_count) continue;
        if (l->letter_count == LESSON_MOST_LETTERS) return false;
        l->letters[l->letter_count++] = letter;
    }
    return true;
}

/* Rabin-Karp takes a letter's place in the alphabet for its digit. If the sorted letters are
 * decimal digits, and perhaps line ends, then each should be itself, which takes all ten unless
 * none below the greatest is missing. */
static bool needs_all_decimal_digits(const lesson *l) {
    bool is_any_misplaced = false;
    for (size_t digit = 0; digit < l->letter_count; digit++) {
        uint8_t byte = l->letters[digit].bytes[0];
        if (byte == '\n' || byte == '\r') continue;
        if (byte < '0' || byte > '9') return false;
        if (byte != '0' + digit) is_any_misplaced = true;
    }
    return is_any_misplaced;
}

static void take_decimal_alphabet(lesson *l, const lesson_config *config) {
    hf_pattern digits = {.data = DECIMAL_DIGITS, .size = strlen(DECIMAL_DIGITS)};
    l->letter_count = 0;
    learn_letters(l, digits, config->units);
    for (size_t i = 0; i < config->pattern_count; i++)
        learn_letters(l, config->patterns[i], config->units);
    l->alphabet_size = l->letter_count;
    learn_letters(l, config->text, config->units);
}

/* A given alphabet keeps its order and must cover the patterns. The text may have other letters,
 * which follow it: they match nothing, so the tables need no column for them. */
static lesson_status settle_alphabet(lesson *l, const lesson_config *config, lesson_error *error) {
    bool is_given = config->alphabet.data != NULL;
    bool all_fit = learn_letters(l, config->alphabet, config->units);
    l->alphabet_size = l->letter_count;

    for (size_t i = 0; all_fit && i < config->pattern_count; i++)
        all_fit = learn_letters(l, config->patterns[i], config->units);
    if (is_given && l->letter_count > l->alphabet_size) {
        error->letter = l->letters[l->alphabet_size];
        return lesson_fail(error, LESSON_NOT_IN_ALPHABET,
                           "the pattern has the letter '%s', which is not in the alphabet",
                           error->letter.shown);
    }

    if (!all_fit || !learn_letters(l, config->text, config->units))
        return lesson_fail(error, LESSON_TOO_MANY_LETTERS,
                           "a lesson shows at most %d different letters", LESSON_MOST_LETTERS);

    if (!is_given) {
        qsort(l->letters, l->letter_count, sizeof *l->letters, compare_letters);
        l->alphabet_size = l->letter_count;
        if (l->engine == HF_ENGINE_RABIN_KARP && needs_all_decimal_digits(l))
            take_decimal_alphabet(l, config);
    }
    return LESSON_OK;
}

static lesson_word to_digits(lesson *l, hf_pattern text, hf_units units) {
    size_t length = count_letters(text, units);
    uint8_t *digits = arena_allocate(&l->memory, length, sizeof *digits);
    if (!digits) return (lesson_word){0};

    const uint8_t *bytes = text.data;
    for (size_t i = 0, at = 0; i < length; i++) {
        lesson_letter letter = first_letter(bytes + at, text.size - at, units);
        at += letter.size;
        digits[i] = (uint8_t)digit_of(l, &letter);
        assert(digits[i] < l->letter_count);
    }
    return (lesson_word){.digits = digits, .length = length};
}

/* The library knows a CR by its byte, which a digit is not. But to leave a CR out of its line is
 * the same as to end the line there. */
static void find_line_ends(lesson *l, const lesson_config *config) {
    l->searched = l->text.digits;
    l->line_end = HF_NO_SEPARATOR;
    size_t line_end = digit_of(l, &(lesson_letter){.bytes = {config->line_end}, .size = 1});
    if (!config->has_lines || line_end == l->letter_count) return;
    l->line_end = (int32_t)line_end;
    if (!config->lines_lose_their_cr) return;

    uint8_t *searched = arena_allocate(&l->memory, l->text.length, sizeof *searched);
    if (!searched) return;
    size_t cr = digit_of(l, &(lesson_letter){.bytes = {'\r'}, .size = 1});
    for (size_t at = 0; at < l->text.length; at++) {
        const uint8_t *digit = &l->text.digits[at];
        bool is_lost = digit[0] == cr && at + 1 < l->text.length && digit[1] == line_end;
        searched[at] = is_lost ? (uint8_t)line_end : *digit;
    }
    l->searched = searched;
}

lesson_status lesson_read_letters(lesson *l, const lesson_config *config, lesson_error *error) {
    lesson_status status = check_lengths(config, error);
    if (status == LESSON_OK) status = settle_alphabet(l, config, error);
    if (status != LESSON_OK) return status;

    for (size_t i = 0; i < config->pattern_count; i++)
        ARENA_ADD(&l->memory, l->patterns, to_digits(l, config->patterns[i], config->units));
    l->text = to_digits(l, config->text, config->units);
    l->has_text = config->text.data != NULL;
    find_line_ends(l, config);
    return l->memory.failed ? lesson_fail_for_memory(error) : LESSON_OK;
}

/* The playground has no utf8proc, but its C library knows Unicode whatever the locale. */
static size_t width_of_letter(uint32_t code) {
#ifdef HAYFORK_PLAYGROUND
    int width = wcwidth((wchar_t)code);
    return width > 0 ? (size_t)width : 0;
#else
    return (size_t)utf8proc_charwidth((utf8proc_int32_t)code);
#endif
}

size_t lesson_width_of(const char *text) {
    size_t size = strlen(text), width = 0;
    for (size_t at = 0; at < size;) {
        utf8_unit unit = utf8_decode((const uint8_t *)text + at, size - at);
        width += width_of_letter(unit.code);
        at += unit.size;
    }
    return width;
}

void lesson_write_word(writer *out, const lesson *l, lesson_word word) {
    for (size_t at = 0; at < word.length; at++) writer_string(out, lesson_letter_at(l, word, at));
}

const char *lesson_show_word(lesson *l, lesson_word word) {
    writer shown = {.memory = &l->memory};
    lesson_write_word(&shown, l, word);
    return writer_text(&shown);
}
