/* Sets of exact patterns. */
#include "harness.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_WORDS = 400000 };
static hf_pattern patterns[MOST_WORDS];

static void shuffle(size_t count) {
    for (size_t i = count; i > 1; i--) {
        size_t other = random_below(i);
        hf_pattern moved = patterns[other];
        patterns[other] = patterns[i - 1];
        patterns[i - 1] = moved;
    }
}

static void report_set(const race *r, size_t count, const char *what, double target) {
    report_race(r, target, "%zu %s", count, what);
    if (count < 10000) return;
    char label[100];
    snprintf(label, sizeof label, "Compiling %zu %s", count, what);
    report_row(label, "ms", r->compile_seconds[0] * 1e3, "Hyperscan", r->compile_seconds[1] * 1e3,
               r->compile_seconds[1] / r->compile_seconds[0], 20);
}

static void bench_words(void) {
    hf_pattern english = load("english.txt", CORPUS_BYTES), list = load("words.txt", 8 * MIB);
    size_t words = 0;
    for (const char *at = list.data; *at && words < MOST_WORDS; at += patterns[words++].size + 1)
        patterns[words] = (hf_pattern){at, strcspn(at, "\n")};
    for (size_t count = 10; count <= 100000; count *= 10) {
        race r = {{&hayfork, &hyperscan}};
        for (size_t round = 0; round < (count < 10000 ? 6 : 1); round++) {
            shuffle(words);
            run_round(&r, &(work){english, patterns, count}, true);
        }
        report_set(&r, count, "words in English", 1.5);
    }
    race r = {{&hayfork, &hyperscan}};
    patterns[0] = (hf_pattern){"Q", 1};
    patterns[1] = (hf_pattern){"ox", 2};
    patterns[2] = (hf_pattern){"elk", 3};
    run_round(&r, &(work){english, patterns, 1000}, true);
    report_race(&r, 0, "1000 words, three of 1 to 3 letters");
}

void bench_sets(void) {
    static const double targets[] = {8, 20, 50};
    bench_words();
    hf_pattern dna = load("dna.txt", CORPUS_BYTES);
    for (size_t row = 0, count = 10; row < COUNT_OF(targets); row++, count *= 100) {
        race r = {{&hayfork, &hyperscan}};
        for (size_t round = 0; round < (count < 10000 ? 3 : 1); round++) {
            for (size_t i = 0; i < count; i++) patterns[i] = draw(dna, 20, false);
            run_round(&r, &(work){dna, patterns, count}, true);
        }
        report_set(&r, count, "DNA 20-mers", targets[row]);
    }
}
