/* Ignoring case, in bytes and in Unicode. */
#include "common/unicode.h"
#include "lib/text/translate.h"
#include "support/check.h"

#include <stdio.h>

static hf_options ignoring_case(hf_units units) {
    hf_options options = HF_OPTIONS_INIT;
    options.units = units;
    options.flags = HF_IGNORE_CASE;
    return options;
}

TEST(simple_folding) {
    static const uint32_t pairs[][2] = {
        {'A', 'a'},      {0xB5, 0x3BC},    {0xDF, 0xDF},     {0x1E9E, 0xDF},     {0x130, 0x130},
        {0x131, 0x131},  {0x17F, 's'},     {0x212A, 'k'},    {0x3C2, 0x3C3},     {0x1F88, 0x1F80},
        {0x23A, 0x2C65}, {0x13A0, 0x13A0}, {0xAB70, 0x13A0}, {0x10400, 0x10428}, {0xFB00, 0xFB00}};
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        assert_int_equal(unicode_fold(pairs[i][0]), pairs[i][1]);
}

TEST(foldings_that_unicode_15_1_added) {
    static const uint32_t pairs[][2] = {{0x1FD3, 0x390}, {0x1FE3, 0x3B0}, {0xFB05, 0xFB06}};
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        uint32_t code = pairs[i][0], twin = pairs[i][1];
        assert_int_equal(fold_between_twins(code, "9.0.0"), code);
        assert_int_equal(fold_between_twins(code, "15.0.0"), code);
        assert_int_equal(fold_between_twins(code, "15.1.0"), twin);
        assert_int_equal(fold_between_twins(code, "17.0.0"), twin);
        assert_int_equal(unicode_fold(code), fold_between_twins(code, utf8proc_unicode_version()));
    }
}

/* Reads the simple foldings, and the file's version from its first line. */
static void read_foldings(FILE *file, uint32_t *folded, char version[32]) {
    char line[256];
    assert_non_null(fgets(line, sizeof line, file));
    assert_int_equal(sscanf(line, "# CaseFolding-%31[0-9.]", version), 1);
    version[strlen(version) - 1] = '\0'; /* the dot of ".txt" */

    while (fgets(line, sizeof line, file)) {
        char *rest;
        unsigned long code = strtoul(line, &rest, 16);
        if (strncmp(rest, "; C; ", 5) == 0 || strncmp(rest, "; S; ", 5) == 0)
            folded[code] = (uint32_t)strtoul(rest + 5, NULL, 16);
    }
}

/* The file is in Debian's package unicode-data. */
TEST(every_character_folds_as_case_folding_txt_says) {
    static uint32_t folded[UTF8_INVALID];
    char version[32];
    FILE *file = fopen("/usr/share/unicode/CaseFolding.txt", "r");
    if (!file) skip();
    read_foldings(file, folded, version);
    assert_int_equal(fclose(file), 0);

    /* A folding never changes, so only the older side can lack one. */
    int newer = strverscmp(utf8proc_unicode_version(), version);
    for (uint32_t code = 0; code < UTF8_INVALID; code++) {
        uint32_t wanted = folded[code] ? folded[code] : code, got = unicode_fold(code);
        if ((newer > 0 && wanted == code) || (newer < 0 && got == code)) continue;
        if (got != wanted) fail_msg("U+%04X folds to U+%04X, not U+%04X", code, got, wanted);
    }
}

TEST(offsets_stay_right) {
    const unsigned engines = AUTO_ONLY | CLASSIC_ENGINES;
    check_example("km", "\xE2\x84\xAAm km", ignoring_case(HF_UTF8), engines, "[0,4) [5,7)");
    check_example("φως", "ЛУНА ΦΩΣ", ignoring_case(HF_UTF8), engines, "[9,15)");
    check_example("ⱥb", "ȺB ⱥb", ignoring_case(HF_UTF8), engines, "[0,3) [4,8)");
    check_example("é[", "É[ é{ é[", ignoring_case(HF_BYTES), engines, "[8,11)");
}

/* Each character stands among plain text, where the vector kernel meets it in every lane. */
TEST(vectors_fold_every_character_as_the_table_does) {
    hf_options options = ignoring_case(HF_UTF8);
    FOR_EACH_ISA {
        hf_matcher *matcher = compile_or_fail(&(hf_pattern){.data = "é", .size = 2}, 1, &options);
        for (uint32_t code = 1; code < 0x20000; code++) {
            if (code >= 0xD800 && code <= 0xDFFF) continue;
            uint8_t text[200], expected[200], folded[300];
            size_t at = 1 + code % 67;
            memset(text, 'Q', sizeof text);
            memset(expected, 'q', sizeof expected);
            size_t old_size = (size_t)utf8proc_encode_char((int32_t)code, text + at);
            size_t new_size =
                (size_t)utf8proc_encode_char((int32_t)unicode_fold(code), expected + at);
            assert_int_equal(hf_translate(matcher, text, 190, folded, NULL),
                             190 + new_size - old_size);
            assert_memory_equal(folded, expected, 190 + new_size - old_size);
            assert_true(2 * new_size <= 3 * old_size && old_size <= FOLD_SHRINKAGE * new_size);
        }
        hf_matcher_free(matcher);
    }
}

/* For a pattern in ASCII the kernel skips most folding, but not of these. */
TEST(what_folds_to_ascii_is_found_in_every_lane) {
    hf_pattern pattern = pattern_of("ask");
    for (size_t at = 0; at < 140; at++) {
        char text[300];
        (void)snprintf(text, sizeof text, "%*sA\xC5\xBF\xE2\x84\xAA Ё™ as\xE2\x84\xAB%100s",
                       (int)at, "", "");
        search q = {.patterns = &pattern,
                    .count = 1,
                    .options = ignoring_case(HF_UTF8),
                    .text = (const uint8_t *)text,
                    .size = strlen(text)};
        check_search(&q, AUTO_ONLY);
    }
}

RUN_TESTS(cmocka_unit_test(what_folds_to_ascii_is_found_in_every_lane),
          cmocka_unit_test(simple_folding), cmocka_unit_test(foldings_that_unicode_15_1_added),
          cmocka_unit_test(every_character_folds_as_case_folding_txt_says),
          cmocka_unit_test(offsets_stay_right),
          cmocka_unit_test(vectors_fold_every_character_as_the_table_does))
