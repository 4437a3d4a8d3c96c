#include "pattern_file.h"

#include <ctype.h>

static slice trimmed(slice text) {
    while (text.size > 0 && isspace(text.data[0])) text = (slice){text.data + 1, text.size - 1};
    while (text.size > 0 && isspace(text.data[text.size - 1])) text.size--;
    return text;
}

static slice first_word(slice text) {
    text = trimmed(text);
    size_t size = 0;
    while (size < text.size && !isspace(text.data[size])) size++;
    return (slice){text.data, size};
}

/* Moves a record's letters together, over its own line ends. */
static slice join_letters(slice *rest, uint8_t line_end) {
    uint8_t *start = (uint8_t *)rest->data, *end = start;
    while ((*rest = trimmed(*rest)).size > 0 && rest->data[0] != '>') {
        slice line = take_until(rest, line_end);
        for (size_t i = 0; i < line.size && line.data[0] != ';'; i++)
            if (!isspace(line.data[i])) *end++ = line.data[i];
    }
    return (slice){start, (size_t)(end - start)};
}

static void split_fasta(slice rest, uint8_t line_end, pattern_taker *take, void *context) {
    while (rest.size > 0) {
        slice header = take_until(&rest, line_end);
        slice name = first_word((slice){header.data + 1, header.size - 1});
        take(context, join_letters(&rest, line_end), name.size > 0 ? name : (slice){0});
    }
}

void split_pattern_file(uint8_t *text, size_t size, pattern_syntax syntax, pattern_taker *take,
                        void *context) {
    slice rest = {text, size};
    uint8_t line_end = syntax != PATTERNS_AS_GREP && !memchr(text, '\n', size) ? '\r' : '\n';
    if (syntax == PATTERNS_SEQUENCES && (rest = trimmed(rest)).size > 0 && rest.data[0] == '>') {
        split_fasta(rest, line_end, take, context);
        return;
    }
    while (rest.size > 0) {
        slice line = take_until(&rest, line_end);
        if (syntax == PATTERNS_TIDIED) line = without_last(line, '\r');
        if (syntax == PATTERNS_SEQUENCES) line = trimmed(line);
        if (line.size > 0 || syntax == PATTERNS_AS_GREP) take(context, line, (slice){0});
    }
}
