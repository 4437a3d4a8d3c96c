#include "harness.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

/* A contestant repeats a round this often, or until it has spent this long on it. */
enum { MOST_REPEATS = 7 };
#define ENOUGH_SECONDS 0.6

double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

/* A linear congruential generator with a fixed seed, so that every run draws the same patterns. Its
 * low bits have short periods, and are dropped. */
size_t random_below(size_t bound) {
    static uint64_t state = 1;
    state = state * 6364136223846793005U + 1442695040888963407U;
    return (state >> 24) % bound;
}

void die(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
    exit(1);
}

hf_pattern load(const char *name, size_t limit) {
    FILE *file = fopen(name, "rb");
    char *data = calloc(limit + 1, 1);
    if (!file || !data) die("cannot read %s", name);
    size_t size = fread(data, 1, limit, file);
    fclose(file);
    return (hf_pattern){.data = data, .size = size};
}

hf_pattern draw(hf_pattern text, size_t size, placement where) {
    for (;;) {
        const char *start = (const char *)text.data + random_below(text.size - size);
        if (where == ANYWHERE || !memchr(start, '\n', size))
            return (hf_pattern){.data = start, .size = size};
    }
}

bool runs_avx512(void) {
    hf_matcher *matcher = hayfork.prepare(&(work){0});
    bool is_wide = strcmp(hf_matcher_info(matcher)->isa, "avx512") == 0;
    hf_matcher_free(matcher);
    return is_wide;
}

static void *prepare_entrant(race *r, size_t place, const work *w) {
    if (place == AVX2_PLACE) setenv("HAYFORK_ISA", "avx2", 1);
    double start = now();
    void *prepared = r->entrants[place]->prepare(w);
    r->compile_seconds[place] += now() - start;
    if (place == AVX2_PLACE) unsetenv("HAYFORK_ISA");

    if (!prepared) die("%s refuses the work", r->entrants[place]->name);
    return prepared;
}

/* The seconds for one pass. */
static double time_entrant(race *r, size_t place, void *prepared, const work *w) {
    size_t passes = max_size(w->passes, 1);
    double start = now();
    for (size_t pass = 0; pass < passes; pass++)
        r->results[place] = r->entrants[place]->search(prepared, w);
    return (now() - start) / (double)passes;
}

void run_round(race *r, const work *w) {
    if (r->entrants[0]->obeys_isa && runs_avx512()) r->entrants[AVX2_PLACE] = r->entrants[0];
    void *prepared[MOST_CONTESTANTS] = {0};
    for (size_t i = 0; i < MOST_CONTESTANTS; i++)
        if (r->entrants[i]) prepared[i] = prepare_entrant(r, i, w);

    /* Taking turns spreads any disturbance of the machine over all contestants. */
    double best[MOST_CONTESTANTS] = {0}, spent[MOST_CONTESTANTS] = {0};
    for (size_t turn = 0; turn < (size_t)MOST_REPEATS * MOST_CONTESTANTS; turn++) {
        size_t i = turn % MOST_CONTESTANTS;
        if (!r->entrants[i] || spent[i] > ENOUGH_SECONDS) continue;

        double seconds = time_entrant(r, i, prepared[i], w);
        if (spent[i] == 0 || seconds < best[i]) best[i] = seconds;
        spent[i] += seconds;
        if (!r->entrants[i]->only_reads && r->results[i] != r->results[0])
            die("%s counts %" PRIu64 " and Hayfork %" PRIu64, r->entrants[i]->name, r->results[i],
                r->results[0]);
    }

    for (size_t i = 0; i < MOST_CONTESTANTS; i++) {
        r->seconds[i] += best[i];
        if (r->entrants[i]) r->entrants[i]->release(prepared[i]);
    }
    r->bytes += (double)w->text.size;
}

void report_row(result_row row) {
    printf("%s\t%s\t%g\t%s\t%g\t%g\t%g\n", row.label, row.unit, row.ours, row.peer, row.theirs,
           row.ratio, row.target);
    fflush(stdout);
}

size_t fastest_peer(const race *r) {
    size_t fastest = 1;
    for (size_t i = 2; i < AVX2_PLACE; i++) {
        bool is_peer = r->entrants[i] && !r->entrants[i]->only_reads;
        if (is_peer && r->seconds[i] < r->seconds[fastest]) fastest = i;
    }
    return fastest;
}

static void report_against(const race *r, size_t place, const char *label, double target) {
    double gigabytes = r->bytes / 1e9;
    report_row((result_row){
        .label = label,
        .unit = "GB/s",
        .peer = place == AVX2_PLACE ? "our AVX2" : r->entrants[place]->name,
        .ours = gigabytes / r->seconds[0],
        .theirs = gigabytes / r->seconds[place],
        .ratio = r->seconds[place] / r->seconds[0],
        .target = target,
    });
}

void report_race(const race *r, double target, const char *format, ...) {
    char label[200];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(label, sizeof label, format, arguments);
    va_end(arguments);

    report_against(r, fastest_peer(r), label, target);
    if (r->entrants[AVX2_PLACE]) report_against(r, AVX2_PLACE, label, 1);
}

int main(int argc, char **argv) {
    static const struct {
        const char *name;
        void (*run)(void);
    } suites[] = {{.name = "one", .run = bench_one_pattern},
                  {.name = "worst", .run = bench_worst_cases},
                  {.name = "memmem", .run = bench_short_texts},
                  {.name = "sets", .run = bench_sets},
                  {.name = "approximate", .run = bench_approximate}};
    for (size_t i = 0; argc == 2 && i < COUNT_OF(suites); i++) {
        if (strcmp(argv[1], suites[i].name) != 0) continue;
        suites[i].run();
        return 0;
    }
    die("usage: library_bench SUITE, in the folder of the corpora");
}
