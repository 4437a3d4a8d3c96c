/* Counts the mismatches at each start of a chunk: eight at a time where every unit is a byte. */
#include "verifier.h"

#include "lib/base/bytes.h"
#include "lib/scan/edges.h"

#define EACH_BYTE 0x0101010101010101U

/* The lowest bit of each byte says whether that byte was not zero. */
static uint64_t nonzero_bytes(uint64_t word) {
    const uint64_t low_bits = 0x7F * EACH_BYTE;
    return (((word & low_bits) + low_bits) | word) >> 7 & EACH_BYTE;
}

/* As symbols_match, negated, for eight pairs of bytes. */
static uint64_t differing_bytes(match_rule rule, uint64_t pattern, uint64_t text) {
    if (rule == MATCH_EQUAL) return nonzero_bytes(pattern ^ text);
    uint64_t share_no_base = nonzero_bytes(pattern & text) ^ EACH_BYTE;
    if (rule == MATCH_SHARED_BASE) return share_no_base;
    return share_no_base | nonzero_bytes(text & ~pattern);
}

static size_t sum_of_bytes(uint64_t word) {
    return word * EACH_BYTE >> 56;
}

/* These two stop counting once past `limit`. */
static size_t byte_mismatches(const verifier *v, const uint8_t *pattern, const uint8_t *text,
                              size_t limit) {
    const match_rule rule = v->alphabet->rule;
    size_t count = 0, at = 0;
    if (v->length < 8) {
        for (; at < v->length; at++) count += !symbols_match(v->alphabet, pattern[at], text[at]);
        return count;
    }

    for (; at + 8 < v->length && count <= limit; at += 8)
        count += sum_of_bytes(differing_bytes(rule, load_64(pattern + at), load_64(text + at)));
    if (count > limit) return count;

    /* The last word overlaps the one before it; the shift drops the bytes already counted. */
    size_t last = v->length - 8;
    uint64_t differing = differing_bytes(rule, load_64(pattern + last), load_64(text + last));
    return count + sum_of_bytes(differing >> 8 * (at - last));
}

static size_t symbol_mismatches(const verifier *v, const uint32_t *text, size_t limit) {
    size_t count = 0;
    for (size_t at = 0; at < v->length && count <= limit; at++)
        count += v->pattern_symbols[at] != text[at];
    return count;
}

static void consider(const scanner *s, verifier *v, size_t start, size_t end, size_t distance) {
    if (distance <= s->max_distance && may_start_at(s, start) && may_end_at(s, end))
        sites_add(s, &v->found, start, end, v->pattern, distance);
}

void hf_find_mismatches(scanner *s, verifier *v) {
    const text_chunk *chunk = &v->chunk;
    const uint8_t *pattern = pattern_bytes(&s->matcher->patterns, v->pattern);
    bool units_are_bytes =
        !v->alphabet->utf8 || (pattern_size(&s->matcher->patterns, v->pattern) == v->length &&
                               is_ascii(s->text + chunk->from, chunk->to - chunk->from));

    if (units_are_bytes) {
        size_t end = min_size(chunk->end_start, minus(chunk->to + 1, v->length));
        for (size_t start = chunk->first_start; start < end; start++)
            consider(s, v, start, start + v->length,
                     byte_mismatches(v, pattern, s->text + start, s->max_distance));
        return;
    }

    spell_chunk(s, v);
    for (size_t unit = 0; unit + v->length <= chunk->units; unit++) {
        size_t start = chunk_position(chunk, unit);
        if (!chunk_answers_for(chunk, start)) continue;
        consider(s, v, start, chunk_position(chunk, unit + v->length),
                 symbol_mismatches(v, chunk->symbols + unit, s->max_distance));
    }
}
