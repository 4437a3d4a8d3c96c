/* Times contestants on the same work, and prints a row of results for run.py. */
#ifndef HARNESS_H
#define HARNESS_H

#include "common/compiler.h"
#include "hayfork.h"

typedef struct {
    hf_pattern text;
    const hf_pattern *patterns;
    size_t count;
    uint32_t edits;
    size_t passes; /* over the text in each timing, if more than one: a short text stays cached */
} work;

/* Only `search` is timed. `prepare` returns NULL if the contestant refuses the work. */
typedef struct {
    const char *name;
    void *(*prepare)(const work *w);
    uint64_t (*search)(void *prepared, const work *w);
    void (*release)(void *prepared);
    bool only_reads; /* not a peer but a limit: it finds nothing */
    bool obeys_isa;  /* whether HAYFORK_ISA, while it prepares, decides what it runs */
} contestant;

extern const contestant hayfork, hayfork_all_ends, glibc, rust_memchr, stringzilla,
    rust_aho_corasick, hyperscan, edlib, table_automaton;

/* On a CPU with AVX-512, Hayfork also runs with AVX2, in the last place of every race. */
enum { MOST_CONTESTANTS = 8, AVX2_PLACE = MOST_CONTESTANTS - 1 };

bool runs_avx512(void);

/* The first contestant is Hayfork. Times add up over the rounds of a race. */
typedef struct {
    const contestant *entrants[MOST_CONTESTANTS];
    double seconds[MOST_CONTESTANTS], compile_seconds[MOST_CONTESTANTS];
    uint64_t results[MOST_CONTESTANTS];
    double bytes;
} race;

/* Runs the contestants in turn, several times, and adds each one's best time. Results that differ
 * stop the program. */
void run_round(race *r, const work *w);

/* A target is the least ratio that a row should reach. */
#define NO_TARGET 0

/* The place of the fastest peer. */
size_t fastest_peer(const race *r);

/* Prints Hayfork against the fastest peer, and against itself with AVX2. */
void report_race(const race *r, double target, const char *format, ...) PRINTF_LIKE(3, 4);

/* As Row in table.py. */
typedef struct {
    const char *label, *unit, *peer;
    double ours, theirs;
    double ratio; /* above 1, Hayfork is better */
    double target;
} result_row;

void report_row(result_row row);

double now(void);
size_t random_below(size_t bound);
_Noreturn void die(const char *format, ...) PRINTF_LIKE(1, 2);

/* A file of the current directory; cut to at most `limit` bytes. */
hf_pattern load(const char *name, size_t limit);

typedef enum { ANYWHERE, WITHIN_A_LINE } placement;

/* `size` bytes from a random place. */
hf_pattern draw(hf_pattern text, size_t size, placement where);

#define CORPUS_BYTES (32 * MIB)

void bench_one_pattern(void);
void bench_worst_cases(void);
void bench_short_texts(void);
void bench_sets(void);
void bench_approximate(void);

#endif
