#include "letters.h"

#include <stdlib.h>
#include <string.h>

#define VISIBLE_SPACE "␣"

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

lesson_status lesson_read_letters(lesson *l, const lesson_config *config, lesson_error *error) {
    lesson_status status = check_lengths(config, error);
    if (status == LESSON_OK) status = settle_alphabet(l, config, error);
    if (status != LESSON_OK) return status;

    for (size_t i = 0; i < config->pattern_count; i++)
        ARENA_ADD(&l->memory, l->patterns, to_digits(l, config->patterns[i], config->units));
    l->text = to_digits(l, config->text, config->units);
    l->has_text = config->text.data != NULL;
    return l->memory.failed ? lesson_fail_for_memory(error) : LESSON_OK;
}

void lesson_write_word(writer *out, const lesson *l, lesson_word word) {
    for (size_t at = 0; at < word.length; at++) writer_string(out, lesson_letter_at(l, word, at));
}

const char *lesson_show_word(lesson *l, lesson_word word) {
    writer shown = {.memory = &l->memory};
    lesson_write_word(&shown, l, word);
    return writer_text(&shown);
}
