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
} work;

/* Only `search` is timed. `prepare` returns NULL if the contestant refuses the work. */
typedef struct {
    const char *name;
    void *(*prepare)(const work *w);
    uint64_t (*search)(void *prepared, const work *w);
    void (*release)(void *prepared);
} contestant;

extern const contestant hayfork, hayfork_all_ends, glibc, rust_memchr, hyperscan, edlib,
    table_automaton;

enum { MOST_CONTESTANTS = 6 };

/* The first contestant is Hayfork. Times add up over the rounds of a race. */
typedef struct {
    const contestant *entrants[MOST_CONTESTANTS];
    double seconds[MOST_CONTESTANTS], compile_seconds[MOST_CONTESTANTS];
    uint64_t results[MOST_CONTESTANTS];
    double bytes;
} race;

/* With MUST_AGREE, results that differ stop the program. */
typedef enum { MUST_AGREE, MAY_DIFFER } agreement;

/* Runs the contestants in turn, several times, and adds each one's best time. */
void run_round(race *r, const work *w, agreement results);

/* A target is the least ratio that a row should reach. */
#define NO_TARGET 0

/* Prints Hayfork against the fastest of the others. */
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
