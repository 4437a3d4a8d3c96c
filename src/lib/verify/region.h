/* A region is a range of starts with the context that can matter to them. Filters count in units,
 * so they see it rewritten as one byte for each unit.
 *
 * Equal units get equal bytes, though unequal ones may too. So a distance between those bytes is
 * never above the true one, and a filter on them loses nothing.
 */
#ifndef HAYFORK_REGION_H
#define HAYFORK_REGION_H

#include "common/utf8.h"
#include "lib/scan/scanner.h"

/* Positions in the scanner's window, on borders between units. */
typedef struct {
    size_t from, to;
} region;

/* How a unit becomes a byte. */
typedef enum {
    AS_NIBBLES,     /* its low four bits, which vectors can look up. A DNA code stays whole. */
    AS_BYTES,       /* itself, or for a wide character a hash */
    AS_WORD_LETTERS /* the same, but a wide character is a space, or for a letter above 0x7F */
} unit_form;

/* Kernels read this far around the units. They find zeros, which can only add candidates. */
enum { UNITS_BEFORE = 512, UNITS_AFTER = 32 * MAX_VECTOR_BYTES };

typedef struct {
    unit_form form;
    region region;
    uint8_t *units;
    size_t count;

    /* Where every CHECKPOINT_UNITS-th unit begins; unused if each unit is one byte. */
    uint32_t *checkpoints;
} unit_text;

/* For regions of at most `capacity` bytes. */
unit_text hf_units_open(const hf_matcher *matcher, unit_form form, size_t capacity, layout *memory);

/* Rewrites the region. */
void hf_units_read(const scanner *s, unit_text *text, region r);

/* A character outside ASCII, or an invalid byte. */
uint8_t hf_wide_unit(unit_form form, uint32_t code);

size_t hf_wide_unit_position(const scanner *s, const unit_text *text, size_t unit);

/* The unit at text[*at], which moves past it. */
static inline uint8_t next_unit(unit_form form, bool utf8, const uint8_t *text, size_t size,
                                size_t *at) {
    uint8_t byte = text[*at];
    if (!utf8 || byte < 0x80) {
        ++*at;
        return form == AS_NIBBLES ? byte & 0x0F : byte;
    }
    utf8_unit unit = utf8_decode(text + *at, size - *at);
    *at += unit.size;
    return form == AS_NIBBLES ? unit.code & 0x0F : hf_wide_unit(form, unit.code);
}

static inline bool has_a_byte_a_unit(const unit_text *text) {
    return text->count == text->region.to - text->region.from;
}

/* The position at which a unit begins, clipped to the region. */
static inline size_t unit_position(const scanner *s, const unit_text *text, size_t unit) {
    if (unit >= text->count) return text->region.to;
    if (has_a_byte_a_unit(text)) return text->region.from + unit;
    return hf_wide_unit_position(s, text, unit);
}

#endif
