#include "empty_pattern.h"

#include "common/unicode.h"

#include <assert.h>

static bool is_empty_line_at(const hf_options *rules, slice text, size_t at) {
    if (at > 0 && text.data[at - 1] != rules->separator) return false;

    bool skips_cr = (rules->flags & HF_CRLF) && text.data[at] == '\r' && at + 1 < text.size;
    if (skips_cr) at++;
    return text.data[at] == rules->separator;
}

static bool is_empty_word_at(const hf_options *rules, slice text, size_t at) {
    bool is_utf8 = rules->units == HF_UTF8;
    if (word_ends_at(text.data, text.size, at, is_utf8)) return false;
    if (word_begins_at(text.data, text.size, at, is_utf8)) return false;
    return !is_utf8 || utf8_unit_start(text.data, text.size, at) == at;
}

bool empty_pattern_matches_at(const hf_options *rules, slice text, size_t at) {
    assert(at < text.size);
    if (rules->flags & HF_WHOLE_RECORD) return is_empty_line_at(rules, text, at);
    if (rules->flags & HF_WHOLE_WORD) return is_empty_word_at(rules, text, at);
    return true;
}
