#include "pieces.h"

#include "common/utf8.h"

#include <string.h>

/* Shorter pieces occur so often that the lanes cost less, in prose and in genomes. */
enum { SHORTEST_USEFUL_BYTES = 3, SHORTEST_USEFUL_BASES = 6 };

bool hf_pieces_are_useful(const hf_matcher *matcher, class_kind classes, size_t bytes) {
    if (matcher->options.engine == HF_ENGINE_PIGEONHOLE || !matcher->simd->myers_lanes)
        return bytes > 0;
    return bytes >= (classes == FOUR_CLASSES ? SHORTEST_USEFUL_BASES : SHORTEST_USEFUL_BYTES);
}

/* Whether a pattern has units that match more than themselves, which no piece may hold. */
static bool has_loose_units(const hf_matcher *matcher, size_t pattern) {
    size_t size = pattern_size(&matcher->patterns, pattern);
    if (matcher->has_classes)
        return has_ambiguous_codes(pattern_bytes(&matcher->patterns, pattern), size);
    return matcher->wild && memchr(wild_bytes_of(matcher, pattern), WILD, size);
}

/* Fits up to `wanted` pieces of one size between the loose units, from the left, and returns their
 * number. `pieces` may be NULL. */
static size_t fit_between_loose(const hf_matcher *matcher, piece whole, size_t size, size_t wanted,
                                piece *pieces) {
    const uint8_t *bytes = pattern_bytes(&matcher->patterns, whole.pattern);
    const uint8_t *wild = wild_bytes_of(matcher, whole.pattern);
    size_t total = pattern_size(&matcher->patterns, whole.pattern), count = 0;

    piece next = whole;
    for (size_t at = 0; at < total && count < wanted;) {
        bool is_loose = matcher->has_classes ? dna_is_ambiguous(bytes[at]) : wild[at];
        at += total == whole.length ? 1 : utf8_decode(bytes + at, total - at).size;
        next.to++;
        if (is_loose) next.from = next.to;
        if (next.to - next.from < size) continue;

        if (pieces) pieces[count] = next;
        count++;
        next.from = next.to;
    }
    return count;
}

/* The greatest size of which `count` pieces fit, by bisection; 0 if there is none. */
static size_t longest_that_fit(const hf_matcher *matcher, piece whole, size_t count) {
    size_t fits = 0, too_long = whole.length / count + 1;
    while (fits + 1 < too_long) {
        size_t middle = (fits + too_long) / 2;
        if (fit_between_loose(matcher, whole, middle, count, NULL) == count)
            fits = middle;
        else
            too_long = middle;
    }
    return fits;
}

/* Returns the length of the shortest piece in units, or 0 if the pattern cannot be cut. `pieces`
 * may be NULL. */
static size_t cut(const hf_matcher *matcher, piece whole, piece *pieces) {
    size_t count = pieces_each(matcher);
    if (has_loose_units(matcher, whole.pattern)) {
        size_t size = longest_that_fit(matcher, whole, count);
        if (size > 0) fit_between_loose(matcher, whole, size, count, pieces);
        return size;
    }

    for (size_t i = 0; pieces && i < count; i++) {
        pieces[i] = whole;
        pieces[i].from = (uint32_t)(i * whole.length / count);
        pieces[i].to = (uint32_t)((i + 1) * whole.length / count);
    }
    return whole.length / count;
}

static piece whole_of(const hf_matcher *matcher, const alphabet *a, uint32_t pattern) {
    return (piece){.pattern = pattern, .length = (uint32_t)pattern_length(a, matcher, pattern)};
}

static bool has_useful_pieces(const hf_matcher *matcher, class_kind classes, piece whole) {
    size_t size = pattern_size(&matcher->patterns, whole.pattern);
    return hf_pieces_are_useful(matcher, classes, cut(matcher, whole, NULL) * size / whole.length);
}

static hf_pattern bytes_of(const hf_matcher *matcher, piece p) {
    const uint8_t *bytes = pattern_bytes(&matcher->patterns, p.pattern);
    size_t size = pattern_size(&matcher->patterns, p.pattern), from = p.from, to = p.to;
    if (size != p.length) {
        from = utf8_step_on(bytes, size, 0, p.from);
        to = utf8_step_on(bytes, size, from, p.to - p.from);
    }
    return (hf_pattern){.data = bytes + from, .size = to - from};
}

static bool build_finder(builder *b, piece_set *set, const hf_matcher *matcher) {
    hf_pattern *strings = ALLOCATE(b, hf_pattern, set->count);
    if (!strings) return false;
    for (size_t i = 0; i < set->count; i++) strings[i] = bytes_of(matcher, set->pieces[i]);

    /* The pieces are translated already, and their memory counts towards the same limit. */
    hf_options exact = HF_OPTIONS_INIT;
    exact.memory_limit = matcher->options.memory_limit;
    set->finder = hf_matcher_build(b, strings, set->count, &exact);
    hf_release(b, strings);
    return set->finder != NULL;
}

bool hf_pieces_build(builder *b, piece_set *set, const hf_matcher *matcher, const alphabet *a,
                     class_kind classes, pattern_ids *patterns) {
    size_t useful = 0;
    for (size_t i = 0; i < patterns->count; i++)
        useful += has_useful_pieces(matcher, classes, whole_of(matcher, a, patterns->at[i]));
    if (useful == 0) return true;

    set->pieces = ALLOCATE(b, piece, useful * pieces_each(matcher));
    if (!set->pieces) return false;
    size_t left = 0;
    for (size_t i = 0; i < patterns->count; i++) {
        piece whole = whole_of(matcher, a, patterns->at[i]);
        if (has_useful_pieces(matcher, classes, whole)) {
            cut(matcher, whole, set->pieces + set->count);
            set->count += pieces_each(matcher);
        } else {
            patterns->at[left++] = whole.pattern;
        }
    }
    patterns->count = left;
    return build_finder(b, set, matcher);
}
