/* Runs a search in every way the library offers, and compares each with the oracle. */
#ifndef CHECK_H
#define CHECK_H

#include "generate.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#define TEST(name) static void name(void **unused __attribute__((unused)))
#define RUN_TESTS(...)                                                                             \
    int main(void) {                                                                               \
        const struct CMUnitTest tests[] = {__VA_ARGS__};                                           \
        return cmocka_run_group_tests(tests, NULL, NULL);                                          \
    }

/* Sets HAYFORK_ISA to each instruction set that this CPU has; unsets it after the last. */
bool select_isa(size_t index);
#define FOR_EACH_ISA for (size_t isa = 0; select_isa(isa); isa++)

/* Sets of engines, as bits. */
enum {
    AUTO_ONLY = 1 << HF_ENGINE_AUTO,
    CLASSIC_ENGINES =
        1 << HF_ENGINE_NAIVE | 1 << HF_ENGINE_DFA | 1 << HF_ENGINE_KMP | 1 << HF_ENGINE_RABIN_KARP,
    SET_ENGINES = AUTO_ONLY | 1 << HF_ENGINE_AHO_CORASICK,
    MISMATCH_ENGINES = AUTO_ONLY | 1 << HF_ENGINE_PIGEONHOLE,
    EDIT_ENGINES = MISMATCH_ENGINES | 1 << HF_ENGINE_MYERS
};

static inline hf_pattern pattern_of(const char *text) {
    return (hf_pattern){.data = text, .size = strlen(text)};
}

hf_matcher *compile_or_fail(const hf_pattern *patterns, size_t count, const hf_options *options);

/* A copy that ends at, or begins after, an unreadable page. It lasts until the next call. */
typedef enum { GUARD_BEFORE, GUARD_AFTER } guard_side;
const uint8_t *guarded_copy(const uint8_t *text, size_t size, guard_side side);

/* Checks scans, counts, streams and parts on every instruction set; returns the number of hits. */
size_t check_search(const search *q, unsigned engines);

/* As check_search, and the hits must read as `expected`: "[0,3) [4,7)#1~2-" gives pattern, distance
 * and strand where they are not zero. Patterns are separated by '|'. */
void check_example(const char *patterns, const char *text, hf_options options, unsigned engines,
                   const char *expected);

/* A stream for each engine and instruction set, kept from one text to the next, so that what it has
 * learnt from the earlier texts is put to the test. */
enum { MOST_STREAMS = 64 };
typedef struct {
    hf_matcher *matchers[MOST_STREAMS];
    hf_stream *streams[MOST_STREAMS];
    size_t count;
} stream_set;

void open_streams(stream_set *set, const search *q, unsigned engines);
void close_streams(stream_set *set);

/* Checks writes and parts of the search's text on each stream; returns the number of hits. */
size_t check_streams(const stream_set *set, const search *q);

/* Checks scans and every cut in two, on all texts of up to `longest` letters. */
void check_all_texts(const search *q, unsigned engines, const char *alphabet, size_t longest);

/* The bytes that the engine examines for a text written in pieces; sets the number of hits. */
uint64_t counted_work(const hf_matcher *matcher, const uint8_t *text, size_t size, size_t piece,
                      uint64_t *hits);

/* An hf_on_hits that adds to a uint64_t. */
int count_hits(const hf_hit *hits, size_t count, void *total);

#endif
