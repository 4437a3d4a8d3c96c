#include "edges.h"

#include "common/unicode.h"

static bool is_utf8(const hf_matcher *matcher) {
    return matcher->options.units == HF_UTF8;
}

/* A pattern of whole characters cannot match inside one, so only other patterns need the test. */
static bool splits_character(const hf_matcher *matcher, const uint8_t *text, size_t size,
                             size_t position) {
    return matcher->checks_borders && position < size &&
           utf8_unit_start(text, size, position) != position;
}

/* Position 0 is the start of the text: a later window begins before any start still undecided. */
bool hf_may_start_at(const scanner *s, size_t position) {
    const hf_matcher *matcher = s->matcher;
    if (position == 0) return true;
    if (has_flag(matcher, HF_WHOLE_RECORD)) return is_separator_at(s, position - 1);
    if (splits_character(matcher, s->text, s->size, position)) return false;
    if (!has_flag(matcher, HF_WHOLE_WORD)) return true;
    return !word_ends_at(s->text, s->size, position, is_utf8(matcher));
}

ALWAYS_INLINE bool may_end_in(const hf_matcher *matcher, const uint8_t *text, size_t size,
                              size_t position) {
    bool holds_the_cr = is_crlf_in(matcher, text, size, position - 1);
    if (holds_the_cr && !has_flag(matcher, HF_CROSS_RECORDS)) return false;

    if (has_flag(matcher, HF_WHOLE_RECORD))
        return position == size || is_separator_in(matcher, text, size, position) ||
               is_crlf_in(matcher, text, size, position);

    if (splits_character(matcher, text, size, position)) return false;
    if (!has_flag(matcher, HF_WHOLE_WORD)) return true;
    return !word_begins_at(text, size, position, is_utf8(matcher));
}

bool hf_may_end_at(const scanner *s, size_t position) {
    return may_end_in(s->matcher, s->text, s->size, position);
}

bool hf_may_end_in(const hf_matcher *matcher, const uint8_t *text, size_t size, size_t position) {
    return may_end_in(matcher, text, size, position);
}

size_t hf_edges_known_until(const scanner *s) {
    size_t whole = s->size;
    if (is_utf8(s->matcher)) whole -= utf8_unfinished(s->text, s->size);
    if (whole == 0) return 0;

    /* No hit holds a separator, so none ends right after one. */
    if (is_separator_at(s, whole - 1) && !has_flag(s->matcher, HF_CROSS_RECORDS)) return whole;

    /* An end needs the whole unit after it; if that is a CR, the byte after that too. */
    bool may_be_crlf = has_flag(s->matcher, HF_CRLF) && s->text[whole - 1] == '\r';
    return minus(whole, may_be_crlf ? 2 : 1);
}
