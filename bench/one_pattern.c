/* One exact pattern: real texts, the worst texts, and very short ones. */
#include "harness.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* ---- Real texts ---- */

enum {
    PATTERNS = 16, /* drawn for each row */
    LONG_PATTERN = 1024,

    CACHED_BYTES = 192 << 10, /* one of the command's blocks */
    CACHED_PATTERNS = 64,
    CACHED_PASSES = 10
};
#define TEXT_TARGET 1.1
#define SHARE_OF_READING 0.85

typedef uint64_t cache_line __attribute__((vector_size(64), aligned(1)));

/* Touching every cache line is the limit for any search that does not skip. */
__attribute__((target_clones("avx512f", "avx2", "default"))) static uint64_t
read_everything(void *prepared, const work *w) {
    (void)prepared;
    const cache_line *lines = w->text.data;
    uint64_t folded = 0;
    for (size_t i = 0; i < w->text.size / sizeof *lines; i++) folded ^= lines[i][0];
    return folded;
}

static contestant plain_reading(void) {
    contestant reader = glibc;
    reader.name = "plain reading";
    reader.search = read_everything;
    reader.only_reads = true;
    return reader;
}

static void report_bandwidth(hf_pattern text) {
    contestant reader = plain_reading();
    race r = {.entrants = {&hayfork, &reader}};
    for (size_t i = 0; i < PATTERNS; i++) {
        hf_pattern pattern = draw(text, 16, ANYWHERE);
        run_round(&r, &(work){.text = text, .patterns = &pattern, .count = 1});
    }
    report_race(&r, NO_TARGET, "English, m = 16, against the limit");
}

/* A peer may itself be near the limit, so coming close enough to that meets any target. */
static void race_from_memory(const char *name, hf_pattern text, size_t m, double target) {
    contestant reader = plain_reading();
    race r = {.entrants = {&hayfork, &hyperscan, &reader, &glibc, &rust_memchr, &stringzilla}};
    for (size_t i = 0; i < PATTERNS; i++) {
        hf_pattern pattern = draw(text, m, ANYWHERE);
        run_round(&r, &(work){.text = text, .patterns = &pattern, .count = 1});
    }

    double near_limit = SHARE_OF_READING * r.seconds[fastest_peer(&r)] / r.seconds[2];
    if (m < LONG_PATTERN && near_limit < target) target = near_limit;
    report_race(&r, target, "%s, m = %zu", name, m);
}

/* Each pattern has a block of its own, and is drawn from the whole text. */
static void race_in_cache(const char *name, hf_pattern text, size_t m) {
    race r = {.entrants = {&hayfork, &hyperscan, &glibc, &rust_memchr, &stringzilla}};
    for (size_t i = 0; i < CACHED_PATTERNS; i++) {
        hf_pattern pattern = draw(text, m, ANYWHERE), block = draw(text, CACHED_BYTES, ANYWHERE);
        run_round(
            &r, &(work){.text = block, .patterns = &pattern, .count = 1, .passes = CACHED_PASSES});
    }
    report_race(&r, TEXT_TARGET, "%s, cached, m = %zu", name, m);
}

void bench_one_pattern(void) {
    static const struct {
        const char *name, *file;
        bool has_bandwidth_row, has_long_row;
    } corpora[] = {
        {.name = "English", .file = "english.txt", .has_bandwidth_row = true, .has_long_row = true},
        {.name = "Russian", .file = "russian.txt", .has_long_row = true},
        {.name = "Chinese", .file = "chinese-long.txt"},
        {.name = "C source", .file = "source.txt"},
    };
    for (size_t c = 0; c < COUNT_OF(corpora); c++) {
        const char *name = corpora[c].name;
        hf_pattern text = load(corpora[c].file, CORPUS_BYTES);
        if (corpora[c].has_bandwidth_row) report_bandwidth(text);
        for (size_t m = 4; m <= 64; m *= 2) race_from_memory(name, text, m, TEXT_TARGET);
        if (corpora[c].has_long_row) race_from_memory(name, text, LONG_PATTERN, 3);
        for (size_t m = 4; m <= 64; m *= 2) race_in_cache(name, text, m);
        free((void *)text.data);
    }

    hf_pattern dna = load("dna.txt", CORPUS_BYTES);
    for (size_t m = 8; m <= 64; m *= 2) race_from_memory("DNA", dna, m, runs_avx512() ? 7 : 4);
    race_from_memory("DNA", dna, LONG_PATTERN, 15);
}

/* ---- The worst texts: periodic ones, in which the pattern matches or nearly matches all over ----
 */

enum { WORST_TEXT_BYTES = 8 << 20, SHORTEST_PATTERN = 16, LONGEST_PATTERN = 4096 };
typedef enum { DENSE_HITS, NEAR_MISSES } hardship;

static void fill_periodic(char *text, size_t size, const char *period) {
    for (size_t i = 0; i < size; i++) text[i] = period[i % strlen(period)];
}

/* The Fibonacci word is what a -> ab, b -> a leaves unchanged, so it can be read while written. */
static void fill_fibonacci(char *text, size_t size) {
    for (size_t read = 0, written = 0; written + 1 < size; read++) {
        text[written++] = 'a';
        if (text[read] == 'a') text[written++] = 'b';
    }
}

/* Keeps in *worst the race in which Hayfork does worst against the automaton. */
static void race_automaton(race *worst, hf_pattern text, hf_pattern pattern) {
    race r = {.entrants = {&hayfork, &table_automaton}};
    run_round(&r, &(work){.text = text, .patterns = &pattern, .count = 1});
    if (r.seconds[0] * worst->seconds[1] >= worst->seconds[0] * r.seconds[1]) *worst = r;
}

/* The patterns are prefixes of the text. For a near miss the first, middle or last letter is
 * changed. The row is the worst of them all. */
static void report_worst(const char *name, hf_pattern text, hardship kind) {
    char letters[LONGEST_PATTERN];
    race worst = {0};
    for (size_t m = SHORTEST_PATTERN; m <= LONGEST_PATTERN; m *= 4) {
        hf_pattern pattern = {.data = letters, .size = m};
        const size_t misses[] = {0, (m - 1) / 2, m - 1};
        size_t variants = kind == NEAR_MISSES ? COUNT_OF(misses) : 1;
        for (size_t i = 0; i < variants; i++) {
            memcpy(letters, text.data, m);
            if (kind == NEAR_MISSES) letters[misses[i]] = letters[misses[i]] == 'a' ? 'b' : 'a';
            race_automaton(&worst, text, pattern);
        }
    }
    report_race(&worst, 1 / 1.5, "%s, %s", name,
                kind == NEAR_MISSES ? "near misses" : "dense hits");
}

void bench_worst_cases(void) {
    static const char *const periods[] = {"a", "ab", "aaaaaaab"};
    static char letters[WORST_TEXT_BYTES];
    hf_pattern text = {.data = letters, .size = sizeof letters};

    for (size_t i = 0; i < COUNT_OF(periods); i++) {
        char name[32];
        snprintf(name, sizeof name, "Period %s", periods[i]);
        fill_periodic(letters, sizeof letters, periods[i]);
        report_worst(name, text, DENSE_HITS);
        report_worst(name, text, NEAR_MISSES);
    }

    fill_fibonacci(letters, sizeof letters);
    report_worst("Fibonacci", text, DENSE_HITS);
    report_worst("Fibonacci", text, NEAR_MISSES);
}

/* ---- Very short texts, where the cost of a call is all ---- */

enum { SHORT_CASES = 4096 };
static struct { hf_pattern text, pattern; } cases[SHORT_CASES];

/* Through a volatile pointer, so that neither contestant is inlined. */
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
        race r = {.entrants = {&ours, &theirs}};
        for (size_t round = 0; round < 20; round++) {
            for (size_t i = 0; i < SHORT_CASES; i++) {
                cases[i].text = draw(english, size, ANYWHERE);
                size_t m = 2 + random_below(11);
                hf_pattern source = random_below(2) ? english : cases[i].text;
                cases[i].pattern = draw(source, m, ANYWHERE);
            }
            run_round(&r, &(work){.text.size = size * SHORT_CASES});
        }
        report_race(&r, 1, "`hf_memmem`, %zu-byte texts", size);
    }
}
