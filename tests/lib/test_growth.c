/* hf_options and hf_part from programs built against other versions of the header. */
#include "support/check.h"

/* The sizes in version 1.0.0, which must work for good. */
enum { FIRST_OPTIONS_SIZE = 48, FIRST_PART_SIZE = 48 };

static const hf_pattern needle = {.data = "needle", .size = 6};
static const char text[] = "needle NEEDLE needle";

/* A struct cut or padded to `size` bytes, right before an unreadable page. */
static const void *resized(const void *whole, size_t whole_size, uint32_t size, uint8_t padding) {
    uint8_t bytes[256];
    memset(bytes, 0, sizeof bytes);
    memcpy(bytes, whole, whole_size);
    memcpy(bytes, &size, sizeof size);
    if (size > whole_size) bytes[size - 1] = padding;
    return guarded_copy(bytes, max_size(size, sizeof size), GUARD_AFTER);
}

/* The number of hits, or -1 if the options are refused as an argument. */
static int count_with_options(const hf_options *options, uint32_t size, uint8_t padding) {
    hf_matcher *matcher;
    hf_status status =
        hf_compile(&needle, 1, resized(options, sizeof *options, size, padding), &matcher, NULL);
    if (status == HF_ERROR_ARGUMENT) return -1;
    assert_int_equal(status, HF_OK);

    uint64_t count;
    assert_int_equal(hf_count(matcher, text, strlen(text), &count), HF_OK);
    hf_matcher_free(matcher);
    return (int)count;
}

TEST(options_of_other_sizes) {
    hf_options options = HF_OPTIONS_INIT;
    options.flags = HF_IGNORE_CASE;
    assert_int_equal(count_with_options(&options, FIRST_OPTIONS_SIZE, 0), 3);
    assert_int_equal(count_with_options(&options, sizeof options + 16, 0), 3);
    assert_int_equal(count_with_options(&options, sizeof options + 16, 1), -1);

    options.memory_limit = 1;
    assert_int_equal(count_with_options(&options, offsetof(hf_options, memory_limit), 0), 3);
    assert_int_equal(count_with_options(&options, offsetof(hf_options, flags), 0), 2);
    assert_int_equal(count_with_options(&options, sizeof options.size, 0), 2);

    assert_int_equal(count_with_options(&options, offsetof(hf_options, memory_limit) + 4, 0), -1);
    assert_int_equal(count_with_options(&options, 0, 0), -1);
}

/* The default separator is not zero: a pattern may hold a NUL. */
TEST(a_missing_field_gets_its_default_and_not_zero) {
    hf_options options = HF_OPTIONS_INIT;
    const hf_options *older = resized(&options, sizeof options, offsetof(hf_options, separator), 0);
    hf_matcher_free(compile_or_fail(&(hf_pattern){.data = "a\0b", .size = 3}, 1, older));
}

static int count_in_part(hf_stream *stream, const hf_part *part, uint32_t size, uint8_t padding) {
    const hf_part *given = resized(part, sizeof *part, size, padding);
    uint64_t counted, scanned = 0;
    hf_status status = hf_count_part(stream, given, &counted);
    assert_int_equal(hf_scan_part(stream, given, count_hits, &scanned), status);
    if (status == HF_ERROR_ARGUMENT) return -1;

    assert_int_equal(status, HF_OK);
    assert_int_equal(scanned, counted);
    return (int)counted;
}

TEST(parts_of_other_sizes) {
    hf_matcher *matcher = compile_or_fail(&needle, 1, NULL);
    hf_stream *stream;
    assert_int_equal(hf_stream_open(matcher, &stream), HF_OK);
    hf_part part = HF_PART_INIT;
    part.text = text;
    part.text_size = strlen(text);
    part.to = 10;

    assert_int_equal(count_in_part(stream, &part, FIRST_PART_SIZE, 0), 1);
    assert_int_equal(count_in_part(stream, &part, sizeof part + 16, 0), 1);
    assert_int_equal(count_in_part(stream, &part, sizeof part + 16, 1), -1);

    assert_int_equal(count_in_part(stream, &part, offsetof(hf_part, to), 0), 2);
    assert_int_equal(count_in_part(stream, &part, offsetof(hf_part, text), 0), 0);

    assert_int_equal(count_in_part(stream, &part, offsetof(hf_part, to) + 4, 0), -1);
    assert_int_equal(count_in_part(stream, &part, 0, 0), -1);
    hf_stream_free(stream);
    hf_matcher_free(matcher);
}

RUN_TESTS(cmocka_unit_test(options_of_other_sizes),
          cmocka_unit_test(a_missing_field_gets_its_default_and_not_zero),
          cmocka_unit_test(parts_of_other_sizes))
