/* The promises of hayfork.h that are not about which hits there are. */
#include "support/check.h"

#include <pthread.h>
#include <sys/mman.h>

static const hf_options plain = HF_OPTIONS_INIT;

static void expect_refusal(const hf_pattern *patterns, size_t count, hf_options options,
                           hf_status status, size_t pattern, const char *words) {
    hf_matcher *matcher = (hf_matcher *)&options;
    hf_error error;
    assert_int_equal(hf_compile(patterns, count, &options, &matcher, &error), status);
    assert_null(matcher);
    assert_int_equal(error.status, status);
    assert_int_equal(error.pattern, pattern);
    if (!strstr(error.message, words)) fail_msg("'%s' lacks '%s'", error.message, words);
}

TEST(bad_patterns_are_named) {
    const hf_pattern patterns[] = {
        {.data = "acgt", .size = 4}, {.data = "a\nx", .size = 3}, {.data = "", .size = 0}};
    hf_options o = plain;
    expect_refusal(patterns, 3, o, HF_ERROR_PATTERN, 2, "empty");
    expect_refusal(&(hf_pattern){.data = "x", .size = HF_MAX_PATTERN_BYTES + 1}, 1, o,
                   HF_ERROR_LIMIT, 0, "limit");
    expect_refusal(patterns, HF_MAX_PATTERNS + 1, o, HF_ERROR_LIMIT, HF_NO_PATTERN, "limit");
    o.max_edits = 3;
    expect_refusal(patterns, 2, o, HF_ERROR_PATTERN, 1, "less than");
    o = plain;
    o.units = HF_DNA;
    expect_refusal(patterns, 2, o, HF_ERROR_PATTERN, 1, "position 2 is not an IUPAC");
    o.separator = '\n';
    expect_refusal(patterns, 2, o, HF_ERROR_PATTERN, 1, "separator");
}

TEST(bad_options_are_named) {
    hf_pattern pattern = pattern_of("needle");
    expect_refusal(&pattern, 1, (hf_options){0}, HF_ERROR_ARGUMENT, HF_NO_PATTERN, "INIT");
    hf_options o = plain;
    o.max_edits = o.max_mismatches = 1;
    expect_refusal(&pattern, 1, o, HF_ERROR_ARGUMENT, HF_NO_PATTERN, "both");
    o.max_edits = 0;
    o.engine = HF_ENGINE_KMP;
    expect_refusal(&pattern, 1, o, HF_ERROR_UNSUPPORTED, HF_NO_PATTERN, "kmp");
    o.max_mismatches = HF_MAX_ERRORS + 1;
    expect_refusal(&pattern, 1, o, HF_ERROR_LIMIT, HF_NO_PATTERN, "255");
    o = plain;
    o.memory_limit = 1000;
    expect_refusal(&pattern, 1, o, HF_ERROR_LIMIT, HF_NO_PATTERN, "memory limit of 1000");
    setenv("HAYFORK_ISA", "mmx", 1);
    expect_refusal(&pattern, 1, plain, HF_ERROR_ARGUMENT, HF_NO_PATTERN, "HAYFORK_ISA");
    unsetenv("HAYFORK_ISA");
}

static int stop_at_once(const hf_hit *hits, size_t count, void *calls) {
    assert_true(count > 0 && hits[0].start == 0);
    ++*(int *)calls;
    return 1;
}

TEST(a_callback_stops_the_search) {
    static uint8_t text[100000];
    hf_matcher *matcher = compile_or_fail(&(hf_pattern){.data = text, .size = 20}, 1, NULL);
    int calls = 0;
    assert_int_equal(hf_scan(matcher, text, sizeof text, stop_at_once, &calls), HF_STOPPED);
    hf_stream *stream;
    assert_int_equal(hf_stream_open(matcher, &stream), HF_OK);
    assert_int_equal(hf_stream_write(stream, text, sizeof text, stop_at_once, &calls), HF_STOPPED);
    assert_int_equal(hf_stream_finish(stream, stop_at_once, &calls), HF_STOPPED);
    assert_int_equal(calls, 2);
    hf_stream_reset(stream);
    assert_int_equal(hf_stream_finish(stream, stop_at_once, &calls), HF_OK);
    assert_int_equal(hf_stream_write(stream, text, 1, stop_at_once, &calls), HF_ERROR_ARGUMENT);
    assert_int_equal(hf_scan(matcher, NULL, 0, stop_at_once, &calls), HF_OK);
    assert_int_equal(hf_scan(matcher, NULL, 1, stop_at_once, &calls), HF_ERROR_ARGUMENT);
    hf_stream_free(stream);
    hf_matcher_free(matcher);
}

TEST(a_matcher_owns_its_pattern_and_streams_promptly) {
    char letters[] = "needle";
    hf_matcher *matcher = compile_or_fail(&(hf_pattern){.data = letters, .size = 6}, 1, NULL);
    letters[0] = 'x';
    hf_stream *stream;
    uint64_t hits = 0;
    assert_int_equal(hf_stream_open(matcher, &stream), HF_OK);
    hf_stream_write(stream, "a needl", 7, count_hits, &hits);
    assert_int_equal(hits, 0);
    hf_stream_write(stream, "e", 1, count_hits, &hits);
    assert_int_equal(hits, 1);
    hf_stream_free(stream);
    hf_matcher_free(matcher);
}

TEST(offsets_past_4_gib) {
    /* Untouched pages all read as one page of zeros, so this takes little memory. */
    const size_t size = ((size_t)4 << 30) + 5000, m = 3000;
    uint8_t *text = mmap(NULL, size, PROT_READ | PROT_WRITE,
                         MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    assert_ptr_not_equal(text, MAP_FAILED);
    random_text(text + size - m, "abc", m);
    hf_matcher *matcher =
        compile_or_fail(&(hf_pattern){.data = text + size - m, .size = m}, 1, NULL);
    hit_list found = {0};
    hf_stream *stream;
    assert_int_equal(hf_scan(matcher, text, size, collect_hits, &found), HF_OK);
    assert_int_equal(hf_stream_open(matcher, &stream), HF_OK);
    hf_stream_write(stream, text, size - 10, collect_hits, &found);
    hf_stream_write(stream, text + size - 10, 10, collect_hits, &found);
    assert_int_equal(found.count, 2);
    for (size_t i = 0; i < found.count; i++)
        assert_true(found.hits[i].start == size - m && found.hits[i].end == size);
    free(found.hits);
    hf_stream_free(stream);
    hf_matcher_free(matcher);
    munmap(text, size);
}

TEST(a_16_mib_pattern) {
    size_t m = 16 * MIB;
    uint8_t *text = malloc(m + 100);
    random_text(text, "abcdefgh", m + 100);
    hf_matcher *matcher = compile_or_fail(&(hf_pattern){.data = text + 50, .size = m}, 1, NULL);
    uint64_t hits;
    counted_work(matcher, text, m + 100, MIB, &hits);
    assert_int_equal(hits, 1);
    hf_matcher_free(matcher);
    free(text);
}

static uint8_t shared_text[300000];

static void *count_in_thread(void *matcher) {
    uint64_t count = 0;
    hf_count(matcher, shared_text, sizeof shared_text, &count);
    return count == sizeof shared_text / 10 ? matcher : NULL;
}

TEST(threads_share_a_matcher) {
    fill_repeating(shared_text, sizeof shared_text, "a needle. ");
    hf_matcher *matcher = compile_or_fail(&(hf_pattern){.data = "needle", .size = 6}, 1, NULL);
    pthread_t threads[4];
    for (size_t i = 0; i < COUNT_OF(threads); i++)
        assert_int_equal(pthread_create(&threads[i], NULL, count_in_thread, matcher), 0);
    for (size_t i = 0; i < COUNT_OF(threads); i++) {
        void *result;
        pthread_join(threads[i], &result);
        assert_non_null(result);
    }
    hf_matcher_free(matcher);
}

RUN_TESTS(cmocka_unit_test(bad_patterns_are_named), cmocka_unit_test(bad_options_are_named),
          cmocka_unit_test(a_callback_stops_the_search),
          cmocka_unit_test(a_matcher_owns_its_pattern_and_streams_promptly),
          cmocka_unit_test(offsets_past_4_gib), cmocka_unit_test(a_16_mib_pattern),
          cmocka_unit_test(threads_share_a_matcher))
