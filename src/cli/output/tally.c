#include "tally.h"

#include "cli/base/console.h"
#include "cli/base/escape.h"
#include "hit_table.h"

#include <math.h>

/* Okapi BM25's usual constants: how fast repeats saturate, and how much length counts. */
#define BM25_K1 1.2
#define BM25_B 0.75

static void count_terms(consumer *c, const hf_hit *hits, size_t count) {
    const pattern_catalog *patterns = &c->q->patterns;
    if (c->o->output == OUTPUT_HIT_COUNT) return;
    if (!c->memory->term_of_label) c->memory->term_of_label = NEW(uint32_t, label_count(patterns));
    for (size_t i = 0; i < count; i++) {
        size_t label = label_index(patterns, hits[i].pattern);
        uint32_t *term = &c->memory->term_of_label[label];
        if (*term == 0) {
            LIST_ADD(*c->terms, (term_count){(uint32_t)label, 0});
            *term = (uint32_t)c->terms->count;
        }
        c->terms->at[*term - 1].count++;
    }
}

static void forget_terms(consumer *c) {
    for (size_t i = 0; i < c->terms->count; i++)
        c->memory->term_of_label[c->terms->at[i].label] = 0;
}

const consumer_type tally_consumer = {.take = count_terms, .end = forget_terms};

void tally_add(tally *t, const options *o, const query *q, const char *path, uint64_t size,
               const term_list *terms) {
    t->inputs++;
    t->total_size += size;
    if (terms->count == 0) return;
    if (!t->per_label) t->per_label = NEW(uint64_t, label_count(&q->patterns));
    ranked_input entry = {.size = size, .first_term = t->terms.count};
    for (const term_count *term = terms->at; term < terms->at + terms->count; term++) {
        t->per_label[term->label] += o->rank ? 1 : term->count;
        entry.hits += term->count;
        if (o->rank) LIST_ADD(t->terms, *term);
    }
    if (!o->rank) return;
    entry.end_term = t->terms.count;
    put_name_cell(&entry.name, o, path);
    LIST_ADD(t->ranked, entry);
}

static double score_of(const tally *t, const ranked_input *entry) {
    double inputs = (double)t->inputs, score = 0;
    double relative_size = (double)entry->size * inputs / (double)t->total_size;
    for (size_t i = entry->first_term; i < entry->end_term; i++) {
        double count = (double)t->terms.at[i].count,
               having = (double)t->per_label[t->terms.at[i].label];
        double rarity = log(1 + (inputs - having + 0.5) / (having + 0.5));
        score += rarity * count * (BM25_K1 + 1) /
                 (count + BM25_K1 * (1 - BM25_B + BM25_B * relative_size));
    }
    return score;
}

/* Scores are compared as printed, so that inputs which tie stay in input order. */
static int best_first(const void *left, const void *right) {
    const ranked_input *a = left, *b = right;
    int order = order_of((uint64_t)(b->score * 1e6 + 0.5), (uint64_t)(a->score * 1e6 + 0.5));
    return order != 0 ? order : order_of(a->first_term, b->first_term);
}

static void print_ranking(tally *t, buffer *row) {
    for (size_t i = 0; i < t->ranked.count; i++)
        t->ranked.at[i].score = score_of(t, &t->ranked.at[i]);
    if (t->ranked.count > 1) qsort(t->ranked.at, t->ranked.count, sizeof(ranked_input), best_first);
    for (size_t i = 0; i < t->ranked.count; i++, row->size = 0) {
        ranked_input *entry = &t->ranked.at[i];
        put_format(row, "%.6f\t%zu\t%s\n", entry->score, (size_t)entry->hits,
                   buffer_string(&entry->name));
        console_write(buffer_slice(row));
        buffer_free(&entry->name);
    }
}

static void print_counts(const tally *t, const pattern_catalog *patterns, buffer *row) {
    for (size_t label = 0; label < label_count(patterns); label++, row->size = 0) {
        put_number(row, t->per_label ? t->per_label[label] : 0);
        put_byte(row, '\t');
        put_cell(row, label_text(patterns, label));
        put_byte(row, '\n');
        console_write(buffer_slice(row));
    }
}

void tally_finish(tally *t, const options *o, const query *q) {
    buffer row = {0};
    if (o->output == OUTPUT_RANK) print_ranking(t, &row);
    if (o->output == OUTPUT_BY_PATTERN) print_counts(t, &q->patterns, &row);
    buffer_free(&row);
    free(t->per_label);
    free(t->ranked.at);
    free(t->terms.at);
}
