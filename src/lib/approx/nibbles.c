#include "nibbles.h"

nibble_text hf_nibbles_open(const hf_matcher *matcher, size_t region, layout *memory) {
    uint8_t *padded = LAY_OUT(memory, uint8_t, NIBBLES_BEFORE + region + NIBBLES_AFTER);
    offset_change *changes =
        LAY_OUT(memory, offset_change, matcher->options.units == HF_UTF8 ? region / 2 : 0);
    if (!padded) return (nibble_text){0};
    memset(padded, 0, NIBBLES_BEFORE);
    return (nibble_text){.nibbles = padded + NIBBLES_BEFORE, .to_bytes.changes = changes};
}

void hf_nibbles_prepare(const scanner *s, nibble_text *text) {
    if (text->ready) return;
    const uint8_t *bytes = s->text + text->from;
    bool utf8 = s->matcher->options.units == HF_UTF8;
    size_t size = text->to - text->from, count = 0;
    offset_map_clear(&text->to_bytes);
    for (size_t at = 0; at < size;) {
        size_t plain =
            s->matcher->simd->take_nibbles(bytes + at, size - at, utf8, text->nibbles + count);
        count += plain;
        /* Words of another script are left to this loop, spaces and all. */
        for (size_t until = (at += plain) + 1; at < min_size(until, size);) {
            size_t start = at;
            text->nibbles[count++] = next_nibble(utf8, bytes, size, &at);
            if (at - start == 1) continue;
            offset_map_add(&text->to_bytes, count, at - start, 1);
            until = at + 8;
        }
    }
    memset(text->nibbles + count, 0, NIBBLES_AFTER);
    text->count = count;
    text->ready = true;
}
