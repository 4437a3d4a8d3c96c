/* Word characters are GNU grep's. */
#include "common/unicode.h"
#include "support/check.h"

#include <wctype.h>

static bool system_has_the_tables_unicode(void) {
    size_t printable = 0;
    for (uint32_t code = 0; code < UTF8_INVALID; code++)
        printable += iswprint_l(code, utf8_locale()) != 0;
    return printable == WORD_TABLE_PRINTABLE;
}

TEST(the_table_is_iswalnum) {
    if (!system_has_the_tables_unicode()) skip();
    for (uint32_t code = 0; code < UTF8_INVALID + 256; code++)
        if (is_in_word_table(code) != system_is_word(code)) fail_msg("U+%04X differs", code);
}

/* Other versions of Unicode have other characters, but do not take letters back. */
TEST(every_word_character_that_the_system_knows_is_one_there) {
    for (uint32_t code = 0; code < UTF8_INVALID; code++)
        if (is_in_word_table(code) && iswprint_l(code, utf8_locale()) && !system_is_word(code))
            fail_msg("U+%04X is no word character here", code);
}

TEST(folding_never_changes_what_is_a_word) {
    for (uint32_t code = 0; code < UTF8_INVALID; code++) {
        if (unicode_is_word(code) != unicode_is_word(unicode_fold(code)))
            fail_msg("U+%04X changes", code);
        if (iswprint_l(code, utf8_locale()) && unicode_is_word(code) && !system_is_word(code))
            fail_msg("U+%04X is a word character only by its folding", code);
    }
    for (uint8_t byte = 0; byte < 0x80; byte++)
        assert_int_equal(ascii_is_word(byte), is_in_word_table(byte));
}

TEST(marks_and_symbols) {
    hf_options options = HF_OPTIONS_INIT;
    options.units = HF_UTF8;
    for (options.flags = HF_WHOLE_WORD; options.flags <= (HF_WHOLE_WORD | HF_IGNORE_CASE);
         options.flags += HF_IGNORE_CASE) {
        /* Arabic and Hebrew vowel points are letters. */
        check_example("\u062A", "\u0643\u064E\u062A\u064E\u0628\u064E", options, AUTO_ONLY, "");
        check_example("x", "x\u05B8", options, AUTO_ONLY, "");

        /* So are circled letters and the iota below, which both fold. */
        check_example("x", "\u24B6x x\u0345", options, AUTO_ONLY, "");

        /* An acute accent, a virama and a superscript two are not. */
        check_example("x", "x\u0301 x\u094D x\u00B2", options, AUTO_ONLY, "[0,1) [4,5) [9,10)");
    }
}

RUN_TESTS(cmocka_unit_test(the_table_is_iswalnum),
          cmocka_unit_test(every_word_character_that_the_system_knows_is_one_there),
          cmocka_unit_test(folding_never_changes_what_is_a_word),
          cmocka_unit_test(marks_and_symbols))
