#include "region.h"

#include "common/unicode.h"

#include <string.h>

enum {
    CHECKPOINT_UNITS = 32,
    /* After a wide character, this many bytes go one at a time before vectors are tried again, so
     * that the spaces between the words of another script do not restart them. */
    SCALAR_STRETCH = 8
};

unit_text hf_units_open(const hf_matcher *matcher, unit_form form, size_t capacity,
                        layout *memory) {
    size_t checkpoints = matcher->options.units == HF_UTF8 ? capacity / CHECKPOINT_UNITS + 2 : 0;
    uint8_t *padded = LAY_OUT(memory, uint8_t, UNITS_BEFORE + capacity + UNITS_AFTER);
    unit_text text = {.form = form, .checkpoints = LAY_OUT(memory, uint32_t, checkpoints)};
    if (padded) {
        memset(padded, 0, UNITS_BEFORE);
        text.units = padded + UNITS_BEFORE;
    }
    return text;
}

uint8_t hf_wide_unit(unit_form form, uint32_t code) {
    /* The letters of one alphabet differ in their low bits, and ideographs in the high ones too. */
    uint8_t hash = (uint8_t)(code + 16 * (code >> 8));
    if (form == AS_BYTES) return hash;
    return unicode_is_word(code) ? hash | 0x80 : ' ';
}

/* Notes the checkpoints among the next `count` units, which begin at `at` and are a byte each. */
static void note_checkpoints(const unit_text *text, size_t at, size_t count) {
    size_t first = round_up(text->count, CHECKPOINT_UNITS);
    for (size_t unit = first; unit < text->count + count; unit += CHECKPOINT_UNITS)
        text->checkpoints[unit / CHECKPOINT_UNITS] = (uint32_t)(at + unit - text->count);
}

/* Reads from a wide character until ASCII has gone on for a while; returns where it stopped. */
static size_t read_wide_units(unit_text *text, const uint8_t *bytes, size_t size, size_t at) {
    const unit_form form = text->form;
    uint8_t *units = text->units;
    size_t count = text->count;
    for (size_t until = at + 1; at < min_size(until, size); count++) {
        if (count % CHECKPOINT_UNITS == 0)
            text->checkpoints[count / CHECKPOINT_UNITS] = (uint32_t)at;
        if (bytes[at] >= 0x80) until = at + SCALAR_STRETCH;
        units[count] = next_unit(form, true, bytes, size, &at);
    }
    text->count = count;
    return at;
}

void hf_units_read(const scanner *s, unit_text *text, region r) {
    const kernels *simd = s->matcher->simd;
    const uint8_t *bytes = s->text + r.from;
    size_t size = r.to - r.from;
    unit_copy copy = {
        .kept_bits = text->form == AS_NIBBLES ? 0x0F : 0xFF,
        .only_ascii = s->matcher->options.units == HF_UTF8,
    };

    text->region = r;
    text->count = 0;
    for (size_t at = 0; at < size;) {
        size_t plain = simd->copy_units(bytes + at, size - at, copy, text->units + text->count);
        if (plain < size) note_checkpoints(text, at, plain);
        text->count += plain;
        at = read_wide_units(text, bytes, size, at + plain);
    }
    memset(text->units + text->count, 0, UNITS_AFTER);
}

size_t hf_wide_unit_position(const scanner *s, const unit_text *text, size_t unit) {
    const uint32_t *checkpoint = &text->checkpoints[unit / CHECKPOINT_UNITS];
    size_t position = text->region.from + checkpoint[0], further = unit % CHECKPOINT_UNITS;

    bool has_next = unit - further + CHECKPOINT_UNITS < text->count;
    if (has_next && checkpoint[1] - checkpoint[0] == CHECKPOINT_UNITS) return position + further;
    return utf8_step_on(s->text, text->region.to, position, further);
}
