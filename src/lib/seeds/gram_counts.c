#include "gram_counts.h"

enum {
    FEWEST_PATTERNS = 64,
    PATTERNS_SAMPLED = 16384,
    UNITS_SAMPLED = 64, /* of each */
    MOST_COUNT_BITS = 17
};

/* Grams of these sizes are rare enough by chance that a common one stands out. */
static size_t longest_gram(class_kind classes) {
    return classes == FOUR_CLASSES ? 8 : 4;
}

bool hf_count_grams(builder *b, gram_counts *c, const spelling *sp, const hf_matcher *matcher,
                    pattern_ids patterns, size_t units, spelt_pattern *scratch) {
    *c = (gram_counts){.gram_units = min_size(units, longest_gram(sp->classes))};
    if (patterns.count < FEWEST_PATTERNS) return true;

    unsigned bits = (unsigned)min_size(log2_up(patterns.count * UNITS_SAMPLED), MOST_COUNT_BITS);
    c->shift = 64 - bits;
    c->counts = ALLOCATE(b, uint16_t, (size_t)1 << bits);
    if (!c->counts) return false;

    /* An odd step meets both strands. */
    size_t step = patterns.count / PATTERNS_SAMPLED | 1;
    for (size_t i = 0; i < patterns.count; i += step, c->patterns++) {
        hf_spell_pattern(sp, matcher, patterns.at[i], scratch);
        size_t grams = minus(min_size(scratch->length, UNITS_SAMPLED) + 1, c->gram_units);
        for (size_t at = 0; at < grams; at++) {
            uint16_t *count = count_of_gram(c, scratch->classes + at);
            if (*count < UINT16_MAX) ++*count;
            c->greatest = max_size(c->greatest, *count);
        }
        c->grams += grams;
    }
    return true;
}
