/* One exact pattern: real texts, the worst texts, and very short ones. */
#include "harness.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PATTERNS = 16 };

typedef uint64_t cache_line __attribute__((vector_size(64), aligned(1)));

__attribute__((target_clones("avx512f", "avx2", "default"))) static uint64_t
read_everything(void *prepared, const work *w) {
    (void)prepared;
    const cache_line *lines = w->text.data;
    uint64_t folded = 0;
    for (size_t i = 0; i < w->text.size / sizeof *lines; i++) folded ^= lines[i][0];
    return folded;
}

/* Touching every cache line is the limit for any search that does not skip. */
static void report_bandwidth(hf_pattern text) {
    contestant reader = glibc;
    reader.name = "plain reading";
    reader.search = read_everything;
    race r = {{&hayfork, &reader}};
    for (size_t i = 0; i < PATTERNS; i++) {
        hf_pattern pattern = draw(text, 16, false);
        run_round(&r, &(work){text, &pattern, 1}, false);
    }
    report_race(&r, 0, "English, m = 16, against the limit");
}

static void race_length(const char *name, hf_pattern text, size_t m, double target) {
    race r = {{&hayfork, &glibc, &hyperscan}};
#ifdef WITH_RUST_MEMCHR
    r.entrants[3] = &rust_memchr;
#endif
    for (size_t i = 0; i < PATTERNS; i++) {
        hf_pattern pattern = draw(text, m, false);
        run_round(&r, &(work){text, &pattern, 1}, true);
    }
    report_race(&r, target, "%s, m = %zu", name, m);
}

static bool runs_avx512(void) {
    hf_matcher *matcher = hayfork.prepare(&(work){0});
    bool wide = strcmp(hf_matcher_info(matcher)->isa, "avx512") == 0;
    hf_matcher_free(matcher);
    return wide;
}

void bench_one_pattern(void) {
    static const char *const corpora[][2] = {
        {"English", "english.txt"}, {"Russian", "russian.txt"}, {"C source", "source.txt"}};
    for (size_t c = 0; c < COUNT_OF(corpora); c++) {
        hf_pattern text = load(corpora[c][1], CORPUS_BYTES);
        if (c == 0) report_bandwidth(text);
        for (size_t m = 4; m <= 64; m *= 2) race_length(corpora[c][0], text, m, 1.1);
        if (c < 2) race_length(corpora[c][0], text, 1024, 3);
        free((void *)text.data);
    }
    hf_pattern dna = load("dna.txt", CORPUS_BYTES);
    for (size_t m = 8; m <= 64; m *= 2) race_length("DNA", dna, m, runs_avx512() ? 7 : 4);
    race_length("DNA", dna, 1024, 15);
}

static void fill(char *text, size_t size, const char *period) {
    for (size_t i = 0; period && i < size; i++) text[i] = period[i % strlen(period)];
    text[0] = 'a';
    for (size_t read = 0, written = 0; !period && written + 1 < size; read++) {
        text[written++] = 'a';
        if (text[read] == 'a') text[written++] = 'b';
    }
}

/* Each row is the worst over lengths from 16 to 4,096 and, for near misses, where the miss lies. */
void bench_worst_cases(void) {
    static const char *const periods[] = {"a", "ab", "aaaaaaab", NULL};
    static char text[8 << 20], letters[4096];
    for (size_t kind = 0; kind < 2 * COUNT_OF(periods); kind++) {
        const char *period = periods[kind / 2];
        bool misses = kind % 2;
        fill(text, sizeof text, period);
        race worst = {0};
        for (size_t m = 16; m <= sizeof letters; m *= 4) {
            for (size_t half = 0; half <= (misses ? 2 : 0); half++) {
                memcpy(letters, text, m);
                if (misses) letters[half * (m - 1) / 2] ^= 3;
                race r = {{&hayfork, &table_automaton}};
                run_round(&r, &(work){{text, sizeof text}, &(hf_pattern){letters, m}, 1}, true);
                if (r.seconds[0] * worst.seconds[1] >= worst.seconds[0] * r.seconds[1]) worst = r;
            }
        }
        report_race(&worst, 1 / 1.5, "%s%s, %s", period ? "Period " : "Fibonacci",
                    period ? period : "", misses ? "near misses" : "dense hits");
    }
}

enum { SHORT_CASES = 4096 };
static struct { hf_pattern text, pattern; } cases[SHORT_CASES];

static uint64_t sum_of_places(void *(*volatile find)(const void *, size_t, const void *, size_t)) {
    uint64_t sum = 0;
    for (size_t i = 0; i < SHORT_CASES; i++)
        sum += (uintptr_t)find(cases[i].text.data, cases[i].text.size, cases[i].pattern.data,
                               cases[i].pattern.size);
    return sum;
}

static uint64_t short_texts_by_us(void *prepared, const work *w) {
    (void)prepared, (void)w;
    return sum_of_places(hf_memmem);
}

static uint64_t short_texts_by_glibc(void *prepared, const work *w) {
    (void)prepared, (void)w;
    return sum_of_places(memmem);
}

/* Patterns of 2 to 12 bytes, half of them drawn from the text that is searched. */
void bench_short_texts(void) {
    hf_pattern english = load("english.txt", MIB);
    contestant ours = glibc, theirs = glibc;
    ours.search = short_texts_by_us;
    theirs.search = short_texts_by_glibc;
    for (size_t size = 16; size <= 256; size *= 2) {
        race r = {{&ours, &theirs}};
        for (size_t round = 0; round < 20; round++) {
            for (size_t i = 0; i < SHORT_CASES; i++) {
                cases[i].text = draw(english, size, false);
                cases[i].pattern =
                    draw(random_below(2) ? english : cases[i].text, 2 + random_below(11), false);
            }
            run_round(&r, &(work){{NULL, size * SHORT_CASES}}, true);
        }
        report_race(&r, 1, "`hf_memmem`, %zu-byte texts", size);
    }
}
