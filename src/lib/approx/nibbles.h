/* A region of text as one nibble for each unit: the form that vector table lookups need.
 *
 * Equal units get equal nibbles, so a distance between nibbles is never above the true one, and a
 * filter on them loses nothing. DNA codes are nibbles already.
 */
#ifndef HAYFORK_NIBBLES_H
#define HAYFORK_NIBBLES_H

#include "common/utf8.h"
#include "lib/scan/scanner.h"

/* Kernels read this far around the region, and whatever they see there only adds candidates. */
enum { NIBBLES_BEFORE = 512, NIBBLES_AFTER = 48 * MAX_VECTOR_BYTES };

typedef struct {
    size_t from, to; /* the region's positions */
    bool ready;      /* whether the rest describes this region yet */
    uint8_t *nibbles;
    size_t count;
    offset_map to_bytes;
} nibble_text;

nibble_text hf_nibbles_open(const hf_matcher *matcher, size_t region, layout *memory);
void hf_nibbles_prepare(const scanner *s, nibble_text *text);

/* The nibble of the unit at *at, which moves past it. */
static inline uint8_t next_nibble(bool utf8, const uint8_t *text, size_t size, size_t *at) {
    *at += utf8 ? utf8_decode(text + *at, size - *at).size : 1;
    return text[*at - 1] & 15;
}

/* The position at which a unit begins, clipped to the region. */
static inline size_t nibble_position(const nibble_text *text, size_t unit) {
    return text->from + offset_map_original(&text->to_bytes, min_size(unit, text->count));
}

#endif
