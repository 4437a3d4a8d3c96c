/* Each allocation fails in turn: the linker routes the library's calls through this file. */
#include "support/check.h"
#include "support/failing_heap.h"

static hf_status use(const hf_matcher *matcher, hf_pattern text) {
    uint64_t scanned, streamed = 0;
    hf_status status = hf_count(matcher, text.data, text.size, &scanned);
    hf_stream *stream = NULL;
    if (status == HF_OK) status = hf_stream_open(matcher, &stream);
    if (status != HF_OK) return status;
    size_t before = heap.allocations;
    assert_int_equal(hf_stream_write(stream, text.data, text.size, count_hits, &streamed), HF_OK);
    assert_int_equal(hf_stream_finish(stream, count_hits, &streamed), HF_OK);
    assert_int_equal(heap.allocations, before);
    assert_true(scanned > 0 && streamed == scanned);
    hf_stream_free(stream);
    return HF_OK;
}

static void fail_each(const hf_pattern *patterns, size_t count, hf_options options,
                      unsigned engines) {
    for (options.engine = 0; hf_engine_name(options.engine); options.engine++) {
        hf_status status = engines >> options.engine & 1 ? HF_ERROR_MEMORY : HF_OK;
        for (heap.failing = 1; status != HF_OK; heap.failing++) {
            hf_matcher *matcher;
            hf_error error;
            heap.allocations = heap.live = 0;
            status = hf_compile(patterns, count, &options, &matcher, &error);
            if (status != HF_OK) assert_true(!matcher && strstr(error.message, "out of memory"));
            if (status == HF_OK) status = use(matcher, patterns[0]);
            hf_matcher_free(matcher);
            assert_int_equal(status, heap.allocations >= heap.failing ? HF_ERROR_MEMORY : HF_OK);
            assert_int_equal(heap.live, 0);
        }
    }
}

TEST(one_pattern) {
    hf_pattern pattern = pattern_of("a pattern that is long enough to be searched for by sampling");
    hf_options options = HF_OPTIONS_INIT;
    fail_each(&pattern, 1, options, AUTO_ONLY | CLASSIC_ENGINES);
    options.units = HF_UTF8;
    options.flags = HF_IGNORE_CASE;
    fail_each(&pattern, 1, options, AUTO_ONLY);
}

TEST(one_plain_pattern_scans_without_allocating) {
    hf_pattern pattern = pattern_of("needle");
    heap.failing = 0;
    hf_matcher *matcher = compile_or_fail(&pattern, 1, NULL);
    size_t before = heap.allocations;
    uint64_t count;
    assert_int_equal(hf_count(matcher, "a needle", 8, &count), HF_OK);
    assert_int_equal(count, 1);
    assert_int_equal(heap.allocations, before);
    hf_matcher_free(matcher);
}

TEST(pattern_sets) {
    const hf_pattern patterns[] = {pattern_of("sunflower"), pattern_of("sun"), pattern_of("sun")};
    fail_each(patterns, 3, (hf_options)HF_OPTIONS_INIT, SET_ENGINES);

    hf_pattern nested[20];
    for (size_t p = 0; p < COUNT_OF(nested); p++)
        nested[p] = (hf_pattern){.data = "aaaaaaaaaaaaaaaaaaaa", .size = p + 1};
    hf_options options = HF_OPTIONS_INIT;
    options.flags = HF_WHOLE_WORD;
    fail_each(nested, COUNT_OF(nested), options, SET_ENGINES);
}

TEST(approximate_search) {
    const hf_pattern patterns[] = {pattern_of("подсолнечник"), pattern_of("sunflower")};
    hf_options options = HF_OPTIONS_INIT;
    options.units = HF_UTF8;
    options.max_edits = 2;
    fail_each(patterns, 2, options, EDIT_ENGINES);
}

RUN_TESTS(cmocka_unit_test(one_pattern),
          cmocka_unit_test(one_plain_pattern_scans_without_allocating),
          cmocka_unit_test(pattern_sets), cmocka_unit_test(approximate_search))
