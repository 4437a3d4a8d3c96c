/* The lines of a pattern file, and the white space around them. */
#ifndef HAYFORK_LIST_LINES_H
#define HAYFORK_LIST_LINES_H

#include "common/slice.h"

#define UTF8_MARK "\xEF\xBB\xBF" /* the byte-order mark, U+FEFF */
#define NO_BREAK_SPACE "\xC2\xA0"

static inline slice slice_before(slice text, size_t count) {
    return (slice){.data = text.data, .size = count};
}

static inline bool begins_with(slice text, const char *start) {
    size_t size = strlen(start);
    return text.size >= size && memcmp(text.data, start, size) == 0;
}

static inline bool ends_with(slice text, const char *end) {
    size_t size = strlen(end);
    return text.size >= size && memcmp(text.data + text.size - size, end, size) == 0;
}

static inline slice without_mark(slice text) {
    return begins_with(text, UTF8_MARK) ? slice_after(text, strlen(UTF8_MARK)) : text;
}

static inline bool is_ascii_space(uint8_t byte) {
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

/* Also without the byte-order marks that joined files have at the start of a line. */
static inline slice trimmed(slice text) {
    while (begins_with(text, UTF8_MARK)) text = without_mark(text);
    while (text.size > 0 && is_ascii_space(text.data[0])) text = slice_after(text, 1);
    while (text.size > 0 && is_ascii_space(text.data[text.size - 1])) text.size--;
    return text;
}

/* The bytes of a space, tab or no-break space at the end of a text; 0 if there is none. */
static inline size_t final_space(slice text) {
    if (ends_with(text, " ") || ends_with(text, "\t")) return 1;
    return ends_with(text, NO_BREAK_SPACE) ? strlen(NO_BREAK_SPACE) : 0;
}

static inline bool is_line_end(uint8_t byte) {
    return byte == '\n' || byte == '\r';
}

/* Takes a line off *rest. LF and CR both end one, so an empty line follows each CRLF's. */
static inline slice take_any_line(slice *rest) {
    size_t size = 0;
    while (size < rest->size && !is_line_end(rest->data[size])) size++;

    slice line = slice_before(*rest, size);
    *rest = slice_after(*rest, min_size(size + 1, rest->size));
    return line;
}

#endif
