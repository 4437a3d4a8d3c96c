#include "pattern_file.h"

#include <assert.h>
#include <ctype.h>

static const slice no_name = {0};

static slice without_first(slice text) {
    assert(text.size > 0);
    return (slice){.data = text.data + 1, .size = text.size - 1};
}

static slice trimmed(slice text) {
    while (text.size > 0 && isspace(text.data[0])) text = without_first(text);
    while (text.size > 0 && isspace(text.data[text.size - 1])) text.size--;
    return text;
}

static slice first_word(slice text) {
    text = trimmed(text);
    size_t size = 0;
    while (size < text.size && !isspace(text.data[size])) size++;
    return (slice){.data = text.data, .size = size};
}

static bool begins_with_header(slice text) {
    return text.size > 0 && text.data[0] == '>';
}

/* Takes a FASTA record's lines off *rest, and moves their letters together where they stand. */
static slice join_letters(slice *rest, uint8_t line_end) {
    uint8_t *letters = (uint8_t *)rest->data;
    size_t count = 0;
    for (*rest = trimmed(*rest); rest->size > 0 && !begins_with_header(*rest);
         *rest = trimmed(*rest)) {
        slice line = take_until(rest, line_end);
        if (line.data[0] == ';') continue; /* a comment */
        for (size_t i = 0; i < line.size; i++)
            if (!isspace(line.data[i])) letters[count++] = line.data[i];
    }
    return (slice){.data = letters, .size = count};
}

static void split_fasta(slice rest, uint8_t line_end, pattern_taker *take, void *context) {
    while (rest.size > 0) {
        assert(begins_with_header(rest));
        slice name = first_word(without_first(take_until(&rest, line_end)));
        slice letters = join_letters(&rest, line_end);
        take(context, letters, name);
    }
}

static bool is_fasta(slice text, pattern_syntax syntax) {
    return syntax == PATTERNS_SEQUENCES && begins_with_header(trimmed(text));
}

/* A file with no LF at all may come from an old Macintosh. */
static uint8_t line_end_of(slice text, pattern_syntax syntax) {
    if (syntax != PATTERNS_AS_GREP && !memchr(text.data, '\n', text.size)) return '\r';
    return '\n';
}

bool is_list_of_lf_lines(slice text, pattern_syntax syntax) {
    return !is_fasta(text, syntax) && line_end_of(text, syntax) == '\n';
}

void split_pattern_lines(slice text, uint8_t line_end, pattern_syntax syntax, pattern_taker *take,
                         void *context) {
    while (text.size > 0) {
        slice line = take_until(&text, line_end);
        if (syntax == PATTERNS_TIDIED) line = without_last(line, '\r');
        if (syntax == PATTERNS_SEQUENCES) line = trimmed(line);
        if (line.size > 0 || syntax == PATTERNS_AS_GREP) take(context, line, no_name);
    }
}

void split_pattern_file(uint8_t *text, size_t size, pattern_syntax syntax, pattern_taker *take,
                        void *context) {
    slice all = {.data = text, .size = size};
    uint8_t line_end = line_end_of(all, syntax);
    if (is_fasta(all, syntax))
        split_fasta(trimmed(all), line_end, take, context);
    else
        split_pattern_lines(all, line_end, syntax, take, context);
}
