#include "lengths.h"

#include <assert.h>

enum {
    LONGEST_OWN_CLASS = 40,
    MOST_N_IN_A_ROW = 2,

    /* A gram is a flank if a quarter of the patterns have it, they are so many that a text with
     * that gram in each read would be slowed, and chance does not explain it. */
    FLANK_SHARE = 4,
    FEWEST_WITH_A_FLANK = 1000,
    FLANK_OVER_CHANCE = 8,
    LEAST_UNITS_A_PIECE = 4 /* with fewer, seeds in the flank are the lesser evil */
};

static size_t class_of_length(size_t length) {
    size_t number = min_size(length, LONGEST_OWN_CLASS);
    for (size_t next = LONGEST_OWN_CLASS * 5 / 4; next <= length; next += next / 4) number++;
    assert(number < LENGTH_CLASSES);
    return number;
}

/* The count from which a gram is a flank, or 0 if none is. */
static size_t flank_threshold(const gram_counts *c, const spelling *sp, size_t patterns) {
    if (!c->counts) return 0;
    size_t by_chance = (size_t)(sp->chance[c->gram_units] * (double)c->grams);
    size_t threshold = max_size(c->patterns / FLANK_SHARE, FLANK_OVER_CHANCE * by_chance);
    threshold = max_size(threshold, FEWEST_WITH_A_FLANK * c->patterns / patterns);
    return c->greatest >= threshold ? threshold : 0;
}

static size_t flank_units(const gram_counts *c, size_t threshold, const spelt_pattern *pattern) {
    size_t units = 0, counted_until = 0;
    for (size_t at = 0; at + c->gram_units <= pattern->length; at++) {
        if (*count_of_gram(c, pattern->classes + at) < threshold) continue;
        if (pattern->bases && has_ambiguous_codes(pattern->bases + at, c->gram_units)) continue;
        units += at + c->gram_units - max_size(at, counted_until);
        counted_until = at + c->gram_units;
    }
    return units;
}

/* N tells nothing, and a letter of two or three bases about half as much as a plain one. */
static size_t ambiguous_units(const spelt_pattern *pattern) {
    size_t halves = 0;
    for (size_t at = 0; pattern->bases && at < pattern->length; at++)
        halves += base_count(pattern->bases[at]) / 2;
    return divide_up(halves, 2);
}

/* No seed can span a run of N, which has too many spellings, though it can reach a little into one.
 */
static size_t longest_stretch_for_seeds(const spelt_pattern *pattern) {
    size_t stretch = 0, longest = 0, unknown = 0;
    for (size_t at = 0; at < pattern->length; at++) {
        unknown = pattern->bases[at] == dna_code('N') ? unknown + 1 : 0;
        stretch = unknown > MOST_N_IN_A_ROW ? MOST_N_IN_A_ROW : stretch + 1;
        longest = max_size(longest, stretch);
    }
    return longest;
}

/* No seed can hold a wildcard. With errors, seeds are also needed outside the longest stretch. */
static size_t units_lost_to_wildcards(const hf_matcher *matcher, const spelt_pattern *pattern) {
    if (!pattern->has_wildcards) return 0;
    size_t literal = 0, stretch = 0, longest = 0;
    for (size_t at = 0; at < pattern->length; at++) {
        stretch = pattern->wild[at] ? 0 : stretch + 1;
        literal += !pattern->wild[at];
        longest = max_size(longest, stretch);
    }
    size_t useful = errors_allowed(&matcher->options) > 0 ? (literal + longest) / 2 : longest;
    return pattern->length - useful;
}

bool hf_classify_lengths(builder *b, length_classes *classes, const spelling *sp, const alphabet *a,
                         const hf_matcher *matcher, pattern_ids all) {
    spelt_pattern pattern = hf_spelt_pattern_new(b, a);
    gram_counts counts = {0};
    classes->class_of = ALLOCATE(b, uint8_t, all.count);
    if (!pattern.classes || !classes->class_of) return false;
    if (all.count >= FEWEST_WITH_A_FLANK &&
        !hf_count_grams(b, &counts, sp, matcher, all, SIZE_MAX, &pattern))
        return false;

    size_t threshold = flank_threshold(&counts, sp, all.count);
    size_t least = LEAST_UNITS_A_PIECE * ((size_t)errors_allowed(&matcher->options) + 1);
    for (size_t p = 0; p < all.count; p++) {
        size_t length = pattern_length(a, matcher, p), useful = length + 2 * sp->edge_units;
        if (matcher->has_classes || matcher->wild || threshold > 0) {
            hf_spell_pattern(sp, matcher, p, &pattern);
            useful -= ambiguous_units(&pattern) + units_lost_to_wildcards(matcher, &pattern);
            if (pattern.bases) useful = min_size(useful, longest_stretch_for_seeds(&pattern));
        }
        if (threshold > 0 && useful > least)
            useful = max_size(minus(useful, flank_units(&counts, threshold, &pattern)), least);

        classes->class_of[p] = (uint8_t)class_of_length(useful);
        length_class *c = &classes->at[classes->class_of[p]];
        c->shortest = c->count++ == 0 ? useful : min_size(c->shortest, useful);
        c->units += length;
    }

    hf_release(b, counts.counts);
    hf_release(b, pattern.classes);
    return true;
}
