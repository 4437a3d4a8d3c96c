#include "pattern_file.h"

#include "hayfork.h"

uint8_t line_end_of(slice text, pattern_syntax syntax) {
    if (syntax != PATTERNS_AS_GREP && !memchr(text.data, '\n', text.size)) return '\r';
    return '\n';
}

static bool has_inner_cr(slice line) {
    line = trimmed(line);
    return memchr(line.data, '\r', line.size) != NULL;
}

bool mixes_line_ends(slice text, pattern_syntax syntax) {
    if (syntax != PATTERNS_TIDIED || line_end_of(text, syntax) == '\r') return false;

    text = trimmed(text);
    const uint8_t *last_end = memrchr(text.data, '\n', text.size);
    slice last = last_end ? slice_after(text, (size_t)(last_end - text.data)) : text;
    return has_inner_cr(take_until(&text, '\n')) || has_inner_cr(last);
}

bool has_mark(slice text) {
    return hf_memmem(text.data, text.size, UTF8_MARK, strlen(UTF8_MARK)) != NULL;
}

bool has_inner_mark(slice line) {
    return has_mark(trimmed(line));
}
