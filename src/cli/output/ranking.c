/* The score is Okapi BM25, with the patterns as terms. Each term adds to it: more if few inputs
 * have the term, more if this one has it often, though ever less for each repeat, and less if this
 * input is long. */
#include "ranking.h"

#include "cli/base/console.h"

#include <inttypes.h>
#include <math.h>

/* BM25's usual constants: how slowly repeats stop counting, and how much length counts, 0 to 1. */
#define BM25_K1 1.2
#define BM25_B 0.75

#define SCORE_FORMAT "%.6f"
#define SCORE_STEPS 1e6 /* that the format shows between two whole numbers */

ranking ranking_new(const pattern_catalog *patterns, const output_style *style) {
    return (ranking){.style = style, .inputs_having = NEW(uint64_t, label_count(patterns))};
}

void ranking_add(ranking *r, const char *name, uint64_t size, const term_list *terms) {
    r->input_count++;
    r->total_size += size;
    if (terms->count == 0) return;

    ranked_input input = {
        .size = size, .first_term = r->terms.count, .end_term = r->terms.count + terms->count};
    put_name_cell(&input.name, r->style, name);
    for (size_t i = 0; i < terms->count; i++) {
        term_count term = terms->at[i];
        input.hits += term.count;
        r->inputs_having[term.label]++;
        LIST_ADD(r->terms, term);
    }
    LIST_ADD(r->inputs, input);
}

/* The inverse document frequency, in the form that is never negative. */
static double rarity_of(const ranking *r, uint32_t label) {
    double having = (double)r->inputs_having[label];
    double lacking = (double)r->input_count - having;
    return log(1 + (lacking + 0.5) / (having + 0.5));
}

static double score_of(const ranking *r, const ranked_input *input) {
    double size_over_mean = (double)input->size * (double)r->input_count / (double)r->total_size;
    double damping = BM25_K1 * (1 - BM25_B + BM25_B * size_over_mean);

    double score = 0;
    for (size_t i = input->first_term; i < input->end_term; i++) {
        term_count term = r->terms.at[i];
        double count = (double)term.count;
        score += rarity_of(r, term.label) * count * (BM25_K1 + 1) / (count + damping);
    }
    return score;
}

static uint64_t as_printed(double score) {
    return (uint64_t)llround(score * SCORE_STEPS);
}

/* Inputs whose scores look the same stay in input order, which is that of their terms. */
static int best_first(const void *left, const void *right) {
    const ranked_input *a = left, *b = right;
    int order = order_of(as_printed(b->score), as_printed(a->score));
    if (order != 0) return order;
    return order_of(a->first_term, b->first_term);
}

void ranking_print(ranking *r) {
    if (r->inputs.count == 0) return;
    for (size_t i = 0; i < r->inputs.count; i++)
        r->inputs.at[i].score = score_of(r, &r->inputs.at[i]);
    qsort(r->inputs.at, r->inputs.count, sizeof(ranked_input), best_first);

    buffer row = {0};
    for (size_t i = 0; i < r->inputs.count; i++) {
        ranked_input *input = &r->inputs.at[i];
        row.size = 0;
        put_format(&row, SCORE_FORMAT "\t%" PRIu64 "\t%s\n", input->score, input->hits,
                   buffer_string(&input->name));
        console_write(buffer_slice(&row));
    }
    buffer_free(&row);
}

void ranking_free(ranking *r) {
    for (size_t i = 0; i < r->inputs.count; i++) buffer_free(&r->inputs.at[i].name);
    free(r->inputs.at);
    free(r->terms.at);
    free(r->inputs_having);
}
