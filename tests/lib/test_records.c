/* HF_RECORDS at the places where a text can be cut. */
#include "support/check.h"

static hf_options lines(uint32_t flags) {
    hf_options options = HF_OPTIONS_INIT;
    options.units = HF_UTF8;
    options.report = HF_RECORDS;
    options.separator = '\n';
    options.flags = flags;
    return options;
}

/* The part [from, to) of the text must hold just the record [start, end). */
static void expect_record(const char *pattern, hf_options options, const char *text, size_t from,
                          size_t to, uint64_t start, uint64_t end) {
    hf_pattern only = pattern_of(pattern);
    hf_matcher *matcher = compile_or_fail(&only, 1, &options);
    hf_stream *stream;
    assert_int_equal(hf_stream_open(matcher, &stream), HF_OK);

    hf_part part = HF_PART_INIT;
    part.report = HF_RECORDS;
    part.text = text;
    part.text_size = strlen(text);
    part.from = from;
    part.to = to;
    hit_list found = {0};
    assert_int_equal(hf_scan_part(stream, &part, collect_hits, &found), HF_OK);
    assert_int_equal(found.count, 1);
    assert_int_equal(found.hits[0].start, start);
    assert_int_equal(found.hits[0].end, end);

    free(found.hits);
    hf_stream_free(stream);
    hf_matcher_free(matcher);
}

TEST(a_part_cut_inside_a_character_keeps_its_range) {
    const char *text = "мы искали иголку тут\n";
    expect_record("иголку", lines(0), text, 1, 32, 1, 32);
    expect_record("иголку", lines(HF_IGNORE_CASE), text, 1, 32, 1, 32);

    /* The Kelvin sign has three bytes, and folds to one. */
    expect_record("x", lines(HF_IGNORE_CASE), "\u212Ax\u212A", 2, 5, 2, 5);
}

TEST(the_cr_of_a_crlf_is_not_in_the_record) {
    check_example("ab", "ab\r\n", lines(HF_CRLF), AUTO_ONLY | CLASSIC_ENGINES, "[0,2)");
    check_example("a|b", "ab\r\r\nb\r", lines(HF_CRLF), SET_ENGINES, "[0,3) [5,7)");
    check_example("ab", "ab\r\n", lines(0), AUTO_ONLY, "[0,3)");
    expect_record("ab", lines(HF_CRLF), "ab\r\n", 0, 3, 0, 2);
    expect_record("ab", lines(HF_CRLF), "ab\rc", 0, 3, 0, 3);
}

TEST(streams_cut_anywhere) {
    hf_pattern pattern = pattern_of("a");
    search q = {.patterns = &pattern, .count = 1, .options = lines(HF_CRLF)};
    check_all_texts(&q, AUTO_ONLY, "a\r\n", 6);
    q.options.flags |= HF_IGNORE_CASE;
    check_all_texts(&q, AUTO_ONLY, "A\r\n", 6);
}

/* Folded text passes through a buffer of about 16 KiB, which can fill just as the part ends. */
TEST(a_part_that_ends_between_cr_and_lf_as_the_buffer_fills) {
    static char text[17000];
    hf_options options = lines(HF_CRLF | HF_IGNORE_CASE);
    options.units = HF_BYTES;
    for (size_t cr = 16300; cr < 16600; cr++) {
        memset(text, 'x', cr);
        text[0] = 'A';
        memcpy(text + cr, "\r\n", sizeof "\r\n");
        expect_record("a", options, text, 0, cr + 1, 0, cr);
    }
}

/* Records of a short pattern are counted 64 bytes at a time, so these are shorter and longer than
 * that, with hits close together and far apart. */
TEST(records_are_counted_by_the_word) {
    static const char *const alphabets[] = {
        "ab\n", "aAb\r\n", "axxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxb\n",
        "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaabbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb\n"};
    static uint8_t text[40000];
    seed_random(1);
    for (size_t round = scaled(400); round > 0; round--) {
        hf_pattern pattern = pattern_of(one_in(2) ? "a" : "ab");
        const char *alphabet = alphabets[random_below(COUNT_OF(alphabets))];
        size_t units = random_between(1, one_in(8) ? sizeof text - 1 : 600);
        search q = {.patterns = &pattern,
                    .count = 1,
                    .options = lines(one_in(2) ? HF_CRLF : HF_IGNORE_CASE),
                    .text = text,
                    .size = random_text(text, alphabet, units)};
        check_search(&q, AUTO_ONLY);
    }
}

RUN_TESTS(cmocka_unit_test(records_are_counted_by_the_word),
          cmocka_unit_test(a_part_cut_inside_a_character_keeps_its_range),
          cmocka_unit_test(the_cr_of_a_crlf_is_not_in_the_record),
          cmocka_unit_test(streams_cut_anywhere),
          cmocka_unit_test(a_part_that_ends_between_cr_and_lf_as_the_buffer_fills))
