/* The linear bound, by counted work: it must not grow with the patterns' length. */
#include "support/check.h"

enum { TEXT_SIZE = 1 << 21, WORK_PER_BYTE = 40 };

/* A large set looks its short keys up at each start: bounded, but with a larger constant. Visiting
 * every occurrence of the nested keys below would take 600 to 2,000. */
enum { NESTED_WORK_PER_BYTE = 200 };

static uint8_t text[8 << 20], letters[1 << 19];

static uint64_t expect_linear(const hf_pattern *patterns, size_t count, hf_report report) {
    static const size_t pieces[] = {TEXT_SIZE, 1000, 1};
    hf_options options = HF_OPTIONS_INIT;
    options.report = report;
    hf_matcher *matcher = compile_or_fail(patterns, count, &options);
    uint64_t hits = 0;
    for (size_t i = 0; i < COUNT_OF(pieces); i++) {
        size_t size = pieces[i] == 1 ? TEXT_SIZE / 8 : TEXT_SIZE;
        uint64_t work = counted_work(matcher, text, size, pieces[i], &hits);
        assert_in_range(work, 1, WORK_PER_BYTE * size);
    }
    hf_matcher_free(matcher);
    return hits;
}

static void fill_text(size_t kind) {
    static const char *const periods[] = {"a", "ab", "aaaaaaaaaaaaaab"};
    if (kind < COUNT_OF(periods))
        fill_repeating(text, TEXT_SIZE, periods[kind]);
    else
        fill_fibonacci(text, TEXT_SIZE);
}

TEST(dense_hits_and_near_misses) {
    for (size_t kind = 0; kind < 4; kind++) {
        fill_text(kind);
        for (size_t m = 16; m <= 65536; m *= 16) {
            hf_pattern pattern = {.data = memcpy(letters, text, m), .size = m};
            assert_true(expect_linear(&pattern, 1, HF_EVERY_HIT) > 0);
            assert_true(expect_linear(&pattern, 1, HF_NO_OVERLAP) > 0);
            letters[m - 1] ^= 3;
            expect_linear(&pattern, 1, HF_EVERY_HIT);
            letters[m / 2] ^= 3;
            expect_linear(&pattern, 1, HF_EVERY_HIT);
        }
    }
}

TEST(sets_of_near_misses) {
    enum { COUNT = 8 };
    for (size_t kind = 0; kind < 4; kind++) {
        fill_text(kind);
        for (size_t m = 16; m * COUNT <= sizeof letters; m *= 16) {
            hf_pattern patterns[COUNT];
            for (size_t p = 0; p < COUNT; p++) {
                patterns[p] = (hf_pattern){.data = memcpy(letters + p * m, text + p, m), .size = m};
                letters[p * m + m - 1 - p] = 'c';
            }

            assert_int_equal(expect_linear(patterns, COUNT, HF_EVERY_HIT), 0);
        }
    }
}

/* ---- Nested keys: most occurrences are dropped by the rules, and must cost nothing ---- */

enum { NESTED_TEXT_SIZE = 1 << 18, MOST_NESTED = 2000 };

/* Patterns of `first`, first + step, ... bytes from the front of `letters`. */
typedef struct {
    size_t first, step;
    uint32_t flags;
    hf_report report;
} nesting;

/* Returns the number of hits for MOST_NESTED patterns. */
static uint64_t expect_linear_when_nested(nesting n) {
    static hf_pattern patterns[MOST_NESTED];
    static const size_t counts[] = {200, 700, MOST_NESTED}, pieces[] = {1, 1000, NESTED_TEXT_SIZE};
    for (size_t p = 0; p < MOST_NESTED; p++)
        patterns[p] = (hf_pattern){.data = letters, .size = n.first + p * n.step};
    hf_options options = HF_OPTIONS_INIT;
    options.separator = '\n';
    options.flags = n.flags;
    options.report = n.report;

    uint64_t hits = 0;
    for (size_t c = 0; c < COUNT_OF(counts); c++) {
        hf_matcher *matcher = compile_or_fail(patterns, counts[c], &options);
        for (size_t i = 0; i < COUNT_OF(pieces); i++) {
            uint64_t work = counted_work(matcher, text, NESTED_TEXT_SIZE, pieces[i], &hits);
            assert_in_range(work, 1, (uint64_t)NESTED_WORK_PER_BYTE * NESTED_TEXT_SIZE);
        }
        hf_matcher_free(matcher);
    }
    return hits;
}

static void fill_both(const char *period) {
    fill_repeating(text, NESTED_TEXT_SIZE, period);
    fill_repeating(letters, sizeof letters, period);
}

TEST(nested_keys_whose_starts_fail) {
    fill_both("a");
    nesting n = {.first = 1, .step = 1};
    for (n.report = HF_EVERY_HIT; n.report <= HF_RECORDS; n.report++) {
        n.flags = HF_WHOLE_WORD;
        assert_int_equal(expect_linear_when_nested(n), 0);
        n.flags = HF_WHOLE_RECORD;
        assert_int_equal(expect_linear_when_nested(n), 0);
    }
}

/* Every word starts "a", "aa a", "aa aa a" and so on, and each of those ends inside a word. */
TEST(nested_keys_whose_ends_fail) {
    fill_both("aa ");
    text[NESTED_TEXT_SIZE - 1] = '.';
    nesting n = {.first = 1, .step = 3, .flags = HF_WHOLE_WORD};
    for (n.report = HF_EVERY_HIT; n.report <= HF_RECORDS; n.report++)
        assert_int_equal(expect_linear_when_nested(n), 0);
}

TEST(nested_keys_that_overlap_drops) {
    fill_both("a");
    nesting n = {.first = 1, .step = 1, .report = HF_NO_OVERLAP};
    assert_int_equal(expect_linear_when_nested(n), divide_up(NESTED_TEXT_SIZE, MOST_NESTED));

    fill_both("a ");
    n.step = 2;
    n.flags = HF_WHOLE_WORD;
    assert_int_equal(expect_linear_when_nested(n), divide_up(NESTED_TEXT_SIZE / 2, MOST_NESTED));
    n.report = HF_RECORDS;
    assert_int_equal(expect_linear_when_nested(n), 1);
}

/* Each "ac" sorts after all of "a", "ab", "abb" and so on, so its lookup lands on the longest and
 * must climb back to "a". */
TEST(nested_keys_that_a_lookup_must_climb) {
    fill_repeating(text, NESTED_TEXT_SIZE, "ac");
    fill_repeating(letters, sizeof letters, "b");
    letters[0] = 'a';
    nesting n = {.first = 1, .step = 1};
    assert_int_equal(expect_linear_when_nested(n), NESTED_TEXT_SIZE / 2);
}

TEST(a_run_of_one_letter) {
    memset(text, 'e', sizeof text);
    for (size_t m = 16; m <= 4096; m *= 256) {
        hf_matcher *matcher = compile_or_fail(&(hf_pattern){.data = text, .size = m}, 1, NULL);
        uint64_t hits;
        assert_true(counted_work(matcher, text, sizeof text, sizeof text, &hits) < 4 * sizeof text);
        assert_int_equal(hits, 8388609 - m);
        hf_matcher_free(matcher);
    }
}

TEST(the_count_exposes_a_quadratic_engine) {
    fill_text(0);
    hf_options options = HF_OPTIONS_INIT;
    options.engine = HF_ENGINE_NAIVE;
    hf_matcher *matcher = compile_or_fail(&(hf_pattern){.data = text, .size = 256}, 1, &options);
    uint64_t hits;
    assert_true(counted_work(matcher, text, 10000, 10000, &hits) > (uint64_t)WORK_PER_BYTE * 10000);
    hf_matcher_free(matcher);
}

RUN_TESTS(cmocka_unit_test(dense_hits_and_near_misses), cmocka_unit_test(sets_of_near_misses),
          cmocka_unit_test(nested_keys_whose_starts_fail),
          cmocka_unit_test(nested_keys_whose_ends_fail),
          cmocka_unit_test(nested_keys_that_overlap_drops),
          cmocka_unit_test(nested_keys_that_a_lookup_must_climb),
          cmocka_unit_test(a_run_of_one_letter),
          cmocka_unit_test(the_count_exposes_a_quadratic_engine))
