/* Search within k edits. */
#include "harness.h"

#include <ctype.h>

/* A stretch of running text: the dictionary's indentation would match on most of its lines. */
static hf_pattern draw_prose(hf_pattern text, size_t m) {
    for (;;) {
        hf_pattern pattern = draw(text, m, WITHIN_A_LINE);
        size_t letters = 0;
        for (size_t i = 0; i < m; i++) letters += isalpha(((const uint8_t *)pattern.data)[i]) != 0;
        if (4 * letters >= 3 * m) return pattern;
    }
}

/* Hyperscan reports every end within k, so Hayfork does too, with starts and distances besides. */
static void race_hyperscan(hf_pattern text, size_t m, uint32_t k) {
    race r = {.entrants = {&hayfork_all_ends, &hyperscan}};
    for (size_t round = 0; round < 8; round++) {
        hf_pattern pattern = draw_prose(text, m);
        run_round(&r, &(work){.text = text, .patterns = &pattern, .count = 1, .edits = k});
    }
    report_race(&r, 3, "English, m = %zu, k = %u", m, k);
}

static int count_exact(const hf_hit *hits, size_t count, void *total) {
    for (size_t i = 0; i < count; i++) *(uint64_t *)total += hits[i].distance == 0;
    return 0;
}

/* Finds every site, but counts only what edlib reports: those at the least distance. The patterns
 * come from the text, so that is 0. */
static uint64_t search_for_best(void *matcher, const work *w) {
    uint64_t total = 0;
    hf_scan(matcher, w->text.data, w->text.size, count_exact, &total);
    return total;
}

typedef struct {
    size_t patterns, m;
    uint32_t k;
    size_t text_bytes;
    double target;
} dna_case;

enum { MOST_PATTERNS = 100 };

static void race_edlib(hf_pattern dna, dna_case c) {
    contestant ours = hayfork;
    ours.search = search_for_best;
    race r = {.entrants = {&ours, &edlib}};

    hf_pattern patterns[MOST_PATTERNS];
    work w = {
        .text = {.data = dna.data, .size = min_size(dna.size, c.text_bytes)},
        .patterns = patterns,
        .count = c.patterns,
        .edits = c.k,
    };
    size_t rounds = c.patterns == 1 ? 4 : 1;
    for (size_t round = 0; round < rounds; round++) {
        for (size_t i = 0; i < c.patterns; i++) patterns[i] = draw(w.text, c.m, ANYWHERE);
        run_round(&r, &w);
    }

    if (c.patterns == 1)
        report_race(&r, c.target, "DNA, m = %zu, k = %u", c.m, c.k);
    else
        report_race(&r, c.target, "DNA, %zu patterns, m = %zu, k = %u", c.patterns, c.m, c.k);
}

void bench_approximate(void) {
    hf_pattern english = load("english.txt", CORPUS_BYTES);
    race_hyperscan(english, 12, 1);
    race_hyperscan(english, 12, 2);
    race_hyperscan(english, 24, 3);

    static const dna_case cases[] = {
        {.patterns = 1, .m = 23, .k = 3, .text_bytes = CORPUS_BYTES, .target = 20},
        {.patterns = 1, .m = 23, .k = 5, .text_bytes = CORPUS_BYTES, .target = 15},
        {.patterns = 1, .m = 100, .k = 5, .text_bytes = CORPUS_BYTES, .target = 40},
        {.patterns = 1, .m = 100, .k = 20, .text_bytes = CORPUS_BYTES, .target = 6},
        {.patterns = MOST_PATTERNS, .m = 23, .k = 3, .text_bytes = 8 * MIB, .target = 80},
    };
    hf_pattern dna = load("dna.txt", CORPUS_BYTES);
    for (size_t i = 0; i < COUNT_OF(cases); i++) race_edlib(dna, cases[i]);
}
