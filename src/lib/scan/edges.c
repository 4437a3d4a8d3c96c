#include "edges.h"

#include "common/unicode.h"

static bool is_utf8(const scanner *s) {
    return s->matcher->options.units == HF_UTF8;
}

static bool splits_character(const scanner *s, size_t position) {
    return s->matcher->checks_borders && position < s->size &&
           utf8_unit_start(s->text, s->size, position) != position;
}

bool hf_may_start_at(const scanner *s, size_t position) {
    if (position == 0) return true;
    if (has_flag(s->matcher, HF_WHOLE_RECORD)) return is_separator_at(s, position - 1);
    if (splits_character(s, position)) return false;
    return !has_flag(s->matcher, HF_WHOLE_WORD) ||
           !word_ends_at(s->text, s->size, position, is_utf8(s));
}

bool hf_may_end_at(const scanner *s, size_t position) {
    if (is_crlf_at(s, position - 1) && !has_flag(s->matcher, HF_CROSS_RECORDS)) return false;
    if (has_flag(s->matcher, HF_WHOLE_RECORD))
        return position == s->size || is_separator_at(s, position) || is_crlf_at(s, position);
    if (splits_character(s, position)) return false;
    return !has_flag(s->matcher, HF_WHOLE_WORD) ||
           !word_begins_at(s->text, s->size, position, is_utf8(s));
}

size_t hf_edges_known_until(const scanner *s) {
    size_t whole = s->size - (is_utf8(s) ? utf8_unfinished(s->text, s->size) : 0);
    if (whole == 0) return 0;
    if (is_separator_at(s, whole - 1) && !has_flag(s->matcher, HF_CROSS_RECORDS)) return whole;
    bool may_be_crlf = has_flag(s->matcher, HF_CRLF) && s->text[whole - 1] == '\r';
    return minus(whole, may_be_crlf ? 2 : 1);
}
