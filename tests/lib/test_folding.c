/* Ignoring case, in bytes and in Unicode. */
#include "common/unicode.h"
#include "lib/text/translate.h"
#include "support/check.h"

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
        hf_matcher *matcher = compile_or_fail(&(hf_pattern){"x", 1}, 1, &options);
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

RUN_TESTS(cmocka_unit_test(simple_folding), cmocka_unit_test(offsets_stay_right),
          cmocka_unit_test(vectors_fold_every_character_as_the_table_does))
