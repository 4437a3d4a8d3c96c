/* Sets of exact patterns. */
#include "harness.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_WORDS = 400000,
    /* From this many patterns on, compiling is worth a row, and one draw is a fair sample. */
    LARGE_SET = 10000
};
#define COMPILING_TARGET 20 /* against Hyperscan */

static hf_pattern patterns[MOST_WORDS];

static void shuffle(size_t count) {
    for (size_t i = count; i > 1; i--) {
        size_t other = random_below(i);
        hf_pattern moved = patterns[other];
        patterns[other] = patterns[i - 1];
        patterns[i - 1] = moved;
    }
}

static void report_compiling(const race *r, size_t peer, const char *label, double target) {
    report_row((result_row){
        .label = label,
        .unit = "ms",
        .peer = r->entrants[peer]->name,
        .ours = r->compile_seconds[0] * 1e3,
        .theirs = r->compile_seconds[peer] * 1e3,
        .ratio = r->compile_seconds[peer] / r->compile_seconds[0],
        .target = target,
    });
}

static void report_set(const race *r, size_t count, const char *what, double target) {
    report_race(r, target, "%zu %s", count, what);
    if (count < LARGE_SET) return;

    char label[100];
    snprintf(label, sizeof label, "Compiling %zu %s", count, what);
    report_compiling(r, 1, label, COMPILING_TARGET);
    report_compiling(r, 2, label, NO_TARGET);
}

/* Fills `patterns` from the word list, and returns how many there are. */
static size_t load_words(void) {
    const char *line = load("words.txt", 8 * MIB).data;
    size_t count = 0;
    while (*line && count < MOST_WORDS) {
        size_t size = strcspn(line, "\n");
        patterns[count++] = (hf_pattern){.data = line, .size = size};
        line += size + 1;
    }
    return count;
}

static void bench_words(void) {
    hf_pattern english = load("english.txt", CORPUS_BYTES);
    size_t words = load_words();
    for (size_t count = 10; count <= 100000; count *= 10) {
        race r = {.entrants = {&hayfork, &hyperscan, &rust_aho_corasick}};
        for (size_t round = 0; round < (count < LARGE_SET ? 6 : 1); round++) {
            shuffle(words);
            run_round(&r, &(work){.text = english, .patterns = patterns, .count = count});
        }
        report_set(&r, count, "words in English", 1.5);
    }

    /* A few very short patterns must not spoil the filter for all the others. */
    race r = {.entrants = {&hayfork, &hyperscan, &rust_aho_corasick}};
    patterns[0] = (hf_pattern){.data = "Q", .size = 1};
    patterns[1] = (hf_pattern){.data = "ox", .size = 2};
    patterns[2] = (hf_pattern){.data = "elk", .size = 3};
    run_round(&r, &(work){.text = english, .patterns = patterns, .count = 1000});
    report_race(&r, NO_TARGET, "1000 words, three of 1 to 3 letters");
}

static void bench_dna(void) {
    static const double targets[] = {8, 20, 50}; /* for 10, 1,000 and 100,000 patterns */
    hf_pattern dna = load("dna.txt", CORPUS_BYTES);
    for (size_t row = 0, count = 10; row < COUNT_OF(targets); row++, count *= 100) {
        race r = {.entrants = {&hayfork, &hyperscan, &rust_aho_corasick}};
        for (size_t round = 0; round < (count < LARGE_SET ? 3 : 1); round++) {
            for (size_t i = 0; i < count; i++) patterns[i] = draw(dna, 20, ANYWHERE);
            run_round(&r, &(work){.text = dna, .patterns = patterns, .count = count});
        }
        report_set(&r, count, "DNA 20-mers", targets[row]);
    }
}

void bench_sets(void) {
    bench_words();
    bench_dna();
}
