/* Search within k edits. */
#include "harness.h"

#include <ctype.h>

/* A stretch of running text: the dictionary's indentation would match on most of its lines. */
static hf_pattern draw_prose(hf_pattern text, size_t m) {
    for (;;) {
        hf_pattern pattern = draw(text, m, true);
        size_t letters = 0;
        for (size_t i = 0; i < m; i++) letters += isalpha(((const uint8_t *)pattern.data)[i]) != 0;
        if (4 * letters >= 3 * m) return pattern;
    }
}

/* Hyperscan reports every end within k, so Hayfork does too, with starts and distances besides. */
static void race_hyperscan(hf_pattern text, size_t m, uint32_t k) {
    race r = {{&hayfork_all_ends, &hyperscan}};
    for (size_t round = 0; round < 8; round++) {
        hf_pattern pattern = draw_prose(text, m);
        run_round(&r, &(work){text, &pattern, 1, k}, true);
    }
    report_race(&r, 3, "English, m = %zu, k = %u", m, k);
}

static int count_exact(const hf_hit *hits, size_t count, void *total) {
    for (size_t i = 0; i < count; i++) *(uint64_t *)total += hits[i].distance == 0;
    return 0;
}

/* Finds every site, and returns the number that edlib reports: the patterns occur, so those at 0.
 */
static uint64_t search_for_best(void *matcher, const work *w) {
    uint64_t total = 0;
    hf_scan(matcher, w->text.data, w->text.size, count_exact, &total);
    return total;
}

static void race_edlib(hf_pattern text, size_t count, size_t m, uint32_t k, double target) {
    contestant ours = hayfork;
    ours.search = search_for_best;
    race r = {{&ours, &edlib}};
    hf_pattern patterns[100];
    for (size_t round = 0; round < (count == 1 ? 4 : 1); round++) {
        for (size_t i = 0; i < count; i++) patterns[i] = draw(text, m, false);
        run_round(&r, &(work){text, patterns, count, k}, true);
    }
    report_race(&r, target, "DNA, %sm = %zu, k = %u", count == 1 ? "" : "100 patterns, ", m, k);
}

void bench_approximate(void) {
    hf_pattern english = load("english.txt", CORPUS_BYTES), dna = load("dna.txt", CORPUS_BYTES);
    race_hyperscan(english, 12, 1);
    race_hyperscan(english, 12, 2);
    race_hyperscan(english, 24, 3);
    race_edlib(dna, 1, 23, 3, 20);
    race_edlib(dna, 1, 23, 5, 15);
    race_edlib(dna, 1, 100, 5, 40);
    race_edlib(dna, 1, 100, 20, 6);
    race_edlib((hf_pattern){dna.data, 8 * MIB}, 100, 23, 3, 80);
}
