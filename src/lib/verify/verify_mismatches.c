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

/* Units of the pattern and of the text that are one byte each. */
typedef struct {
    const uint8_t *pattern, *text;
    const uint8_t *wild; /* may be NULL */
} byte_pair;

ALWAYS_INLINE uint64_t differing_at(const alphabet *a, byte_pair bytes, size_t at) {
    uint64_t text = load_64(bytes.text + at);
    uint64_t differing = differing_bytes(a->rule, load_64(bytes.pattern + at), text);
    if (!bytes.wild) return differing;

    uint64_t wild = load_64(bytes.wild + at), separators = 0;
    if (a->separator <= UINT8_MAX)
        separators = nonzero_bytes(text ^ a->separator * EACH_BYTE) ^ EACH_BYTE;
    return (differing & ~wild) | (separators & wild);
}

/* In units [from, to). These two stop counting once past `limit`. */
static size_t byte_mismatches(const alphabet *a, byte_pair bytes, size_t from, size_t to,
                              size_t limit) {
    size_t count = 0, at = from;
    if (to - from < 8) {
        for (; at < to; at++) {
            uint32_t symbol = bytes.wild && bytes.wild[at] ? WILD_SYMBOL : bytes.pattern[at];
            count += !symbols_match(a, symbol, bytes.text[at]);
        }
        return count;
    }

    for (; at + 8 < to && count <= limit; at += 8)
        count += sum_of_bytes(differing_at(a, bytes, at));
    if (count > limit) return count;

    /* The last word overlaps the one before it; the shift drops the bytes already counted. */
    size_t last = to - 8;
    return count + sum_of_bytes(differing_at(a, bytes, last) >> 8 * (at - last));
}

static size_t symbol_mismatches(const verifier *v, size_t unit, size_t limit) {
    size_t count = 0;
    for (size_t row = 0; row < v->length && count <= limit; row++)
        count += !symbols_match(v->alphabet, v->pattern_symbols[row], v->chunk.symbols[unit + row]);
    return count;
}

static void add_if_edges_hold(const scanner *s, verifier *v, size_t start, size_t end,
                              size_t distance) {
    if (may_start_at(s, start) && may_end_at(s, end))
        sites_add(s, &v->found, start, end, v->pattern, distance);
}

static void search_bytes(const scanner *s, verifier *v) {
    const alphabet *a = v->alphabet;
    const size_t length = v->length, head = v->exact.head, tail = v->exact.tail;
    byte_pair bytes = {.pattern = pattern_bytes(&s->matcher->patterns, v->pattern),
                       .wild = wild_bytes_of(s->matcher, v->pattern)};

    size_t end = min_size(v->chunk.end_start, minus(v->chunk.to + 1, length));
    for (size_t start = v->chunk.first_start; start < end; start++) {
        bytes.text = s->text + start;
        size_t distance = byte_mismatches(a, bytes, 0, length, s->max_distance);
        if (distance > s->max_distance) continue;
        if (head > 0 && byte_mismatches(a, bytes, 0, head, 0) > 0) continue;
        if (tail > 0 && byte_mismatches(a, bytes, length - tail, length, 0) > 0) continue;
        add_if_edges_hold(s, v, start, start + length, distance);
    }
}

static void search_symbols(const scanner *s, verifier *v) {
    const text_chunk *chunk = &v->chunk;
    const size_t length = v->length, tail = v->exact.tail;
    spell_chunk(s, v);
    for (size_t unit = 0; unit + length <= chunk->units; unit++) {
        size_t start = chunk_position(chunk, unit);
        if (!chunk_answers_for(chunk, start)) continue;

        size_t distance = symbol_mismatches(v, unit, s->max_distance);
        if (distance <= s->max_distance && units_match(v, 0, unit, v->exact.head) &&
            units_match(v, length - tail, unit + length - tail, tail))
            add_if_edges_hold(s, v, start, chunk_position(chunk, unit + length), distance);
    }
}

void hf_find_mismatches(scanner *s, verifier *v) {
    const text_chunk *chunk = &v->chunk;
    bool units_are_bytes =
        !v->alphabet->utf8 || (pattern_size(&s->matcher->patterns, v->pattern) == v->length &&
                               is_ascii(s->text + chunk->from, chunk->to - chunk->from));
    if (units_are_bytes)
        search_bytes(s, v);
    else
        search_symbols(s, v);
}
