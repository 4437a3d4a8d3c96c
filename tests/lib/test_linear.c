/* The linear bound, by counted work: it must not grow with the patterns' length. */
#include "support/check.h"

enum { TEXT_SIZE = 1 << 21, WORK_PER_BYTE = 40 };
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
            hf_pattern pattern = {memcpy(letters, text, m), m};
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
                patterns[p] = (hf_pattern){memcpy(letters + p * m, text + p, m), m};
                letters[p * m + m - 1 - p] = 'c';
            }

            assert_int_equal(expect_linear(patterns, COUNT, HF_EVERY_HIT), 0);
        }
    }
}

TEST(a_run_of_one_letter) {
    memset(text, 'e', sizeof text);
    for (size_t m = 16; m <= 4096; m *= 256) {
        hf_matcher *matcher = compile_or_fail(&(hf_pattern){text, m}, 1, NULL);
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
    hf_matcher *matcher = compile_or_fail(&(hf_pattern){text, 256}, 1, &options);
    uint64_t hits;
    assert_true(counted_work(matcher, text, 10000, 10000, &hits) > (uint64_t)WORK_PER_BYTE * 10000);
    hf_matcher_free(matcher);
}

RUN_TESTS(cmocka_unit_test(dense_hits_and_near_misses), cmocka_unit_test(sets_of_near_misses),
          cmocka_unit_test(a_run_of_one_letter),
          cmocka_unit_test(the_count_exposes_a_quadratic_engine))
