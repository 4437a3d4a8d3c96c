/* The formats that print nothing themselves, but count hits: all together, or by pattern. */
#include "formatter.h"

/* The search counts for us. */
static uint64_t end_hit_count(formatter *f) {
    return f->job->hit_count;
}

const output_format hit_count_format = {.end = end_hit_count};

/* An array with a count for every pattern would have to be cleared and summed for each input, and
 * there may be millions of both. So the counts are a list of only the patterns that were hit, and
 * the array just says where in the list a pattern is. */
static void count_terms(formatter *f, const hf_hit *hits, size_t count) {
    const pattern_catalog *patterns = &f->query->patterns;
    format_scratch *scratch = f->scratch;
    if (!scratch->term_of_label) scratch->term_of_label = NEW(uint32_t, label_count(patterns));

    for (size_t i = 0; i < count; i++) {
        size_t label = label_index(patterns, hits[i].pattern);
        uint32_t *term = &scratch->term_of_label[label];
        if (*term == 0) {
            LIST_ADD(f->terms, (term_count){.label = (uint32_t)label});
            *term = (uint32_t)f->terms.count;
        }
        f->terms.at[*term - 1].count++;
    }
}

static uint64_t end_terms(formatter *f) {
    for (size_t i = 0; i < f->terms.count; i++) f->scratch->term_of_label[f->terms.at[i].label] = 0;
    return f->job->hit_count;
}

const output_format term_format = {.take_hits = count_terms, .end = end_terms};
