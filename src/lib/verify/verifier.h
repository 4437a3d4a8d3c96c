/* What the verifiers of edits and of mismatches work with. */
#ifndef HAYFORK_VERIFIER_H
#define HAYFORK_VERIFIER_H

#include "myers.h"
#include "sites.h"

/* A window is verified a chunk of starts at a time, so that its length costs no memory. */
typedef struct {
    size_t first_start, end_start; /* the positions that it answers for */
    size_t from, to;               /* those with their context, all within one record */

    size_t units;
    uint32_t *symbols;
    uint32_t *offsets; /* of the units; unused if each is one byte */
} text_chunk;

typedef struct {
    const alphabet *alphabet;
    site_list found;
    text_chunk chunk;

    /* The present pattern. Its other forms are made when first needed. */
    size_t pattern, length; /* HF_NO_PATTERN at first; in units */
    exact_ends exact;
    bool is_spelt;
    uint32_t *pattern_symbols;
    myers forward;  /* the whole pattern */
    myers backward; /* its core */

    close_end *ends;
    uint32_t *suffix_distances;
} verifier;

static inline bool counts_edits(const hf_matcher *matcher) {
    return matcher->options.max_edits > 0 || matcher->options.engine == HF_ENGINE_MYERS;
}

static inline bool keeps_to_records(const hf_matcher *matcher) {
    return matcher->separator >= 0 && !has_flag(matcher, HF_CROSS_RECORDS);
}

/* The units before a start, and from it, on which its hits depend.
 *
 * A hit of distance d that starts at s ends at s + m - d or later. It can be beaten by an end d
 * before that, whose alignment is at most m + d long. */
static inline size_t units_behind(const hf_matcher *matcher) {
    return 3 * (size_t)matcher->options.max_edits;
}

/* The hit ends by s + m + d, and can be beaten by an end d after that. */
static inline size_t units_ahead(const hf_matcher *matcher, size_t length) {
    return length + 2 * (size_t)matcher->options.max_edits;
}

/* Writes the symbols of the pattern and the chunk. */
static inline void spell_chunk(const scanner *s, verifier *v) {
    if (!v->is_spelt)
        hf_alphabet_spell_pattern(v->alphabet, s->matcher, v->pattern, v->pattern_symbols);
    v->is_spelt = true;

    text_chunk *chunk = &v->chunk;
    chunk->units = hf_alphabet_spell(v->alphabet, s->text + chunk->from, chunk->to - chunk->from,
                                     chunk->symbols, chunk->offsets);
}

static inline size_t chunk_position(const text_chunk *chunk, size_t unit) {
    bool has_wide_units = chunk->units < chunk->to - chunk->from;
    return chunk->from + (has_wide_units ? chunk->offsets[unit] : unit);
}

static inline bool chunk_answers_for(const text_chunk *chunk, size_t position) {
    return position >= chunk->first_start && position < chunk->end_start;
}

/* Whether `count` units of the spelt pattern, from `row`, all match the chunk's from `unit`. */
static inline bool units_match(const verifier *v, size_t row, size_t unit, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!symbols_match(v->alphabet, v->pattern_symbols[row + i], v->chunk.symbols[unit + i]))
            return false;
    return true;
}

/* Each adds the hits that start in the chunk to v->found. */
void hf_find_edits(scanner *s, verifier *v);
void hf_find_mismatches(scanner *s, verifier *v);

#endif
