#include "wildcards.h"

#include "common/unicode.h"

#include <string.h>

static utf8_unit unit_at(const hf_matcher *matcher, const uint8_t *bytes, size_t size) {
    if (matcher->options.units == HF_UTF8) return utf8_decode(bytes, size);
    return (utf8_unit){.code = bytes[0], .size = 1};
}

/* Where case is ignored, a wildcard that is a letter is one in either case. */
static uint32_t folded(const hf_matcher *matcher, uint32_t code) {
    if (matcher->translation == TRANSLATE_NOTHING) return code;
    if (matcher->translation == TRANSLATE_UNICODE) return unicode_fold(code);
    return ascii_fold((uint8_t)code);
}

/* Filters treat DNA's as N, which it nearly is. Any other is never compared. */
static uint8_t stand_in(const hf_options *options) {
    if (options->units == HF_DNA) return 'N';
    return options->separator == '?' ? '*' : '?';
}

bool hf_unescape(builder *b, const hf_matcher *matcher, const hf_pattern *pattern, size_t index,
                 unescaped_pattern *out) {
    const hf_options *options = &matcher->options;
    const uint8_t *bytes = pattern->data;
    uint32_t wildcard = folded(matcher, options->wildcard);
    bool is_escaped = false;

    out->size = 0;
    for (size_t at = 0; at < pattern->size;) {
        utf8_unit unit = unit_at(matcher, bytes + at, pattern->size - at);
        bool is_special = !is_escaped && unit.code != 0;
        is_escaped = is_special && unit.code == options->escape;

        if (!is_escaped && is_special && folded(matcher, unit.code) == wildcard) {
            out->wild[out->size] = WILD;
            out->bytes[out->size++] = stand_in(options);
        } else if (!is_escaped) {
            memset(out->wild + out->size, 0, unit.size);
            memcpy(out->bytes + out->size, bytes + at, unit.size);
            out->size += unit.size;
        }
        at += unit.size;
    }
    if (is_escaped) return FAIL(b, HF_ERROR_PATTERN, index, "the pattern ends with an escape");
    return true;
}
