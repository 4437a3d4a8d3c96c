/* The table of flags, and the words for its choices. */
#include "cli/options/flags.h"

#include <setjmp.h>

#include <cmocka.h>

static void every_engine_has_the_name_that_the_library_gives_it(void **state) {
    (void)state;
    size_t count = 0;
    for (; hf_engine_name((hf_engine)count); count++) {
        const word *found = find_word(engine_choice_words, hf_engine_name((hf_engine)count));
        assert_non_null(found);
        assert_int_equal(found->value, count);
    }
    assert_int_equal(engine_choice_words[count].value, ALL_ENGINES);
    assert_null(engine_choice_words[count + 1].text);
}

static void a_word_may_be_abbreviated_but_a_synonym_not(void **state) {
    (void)state;
    assert_int_equal(find_word(when_choice_words, "AL")->value, WHEN_ALWAYS);
    assert_int_equal(find_word(when_choice_words, "n")->value, WHEN_NEVER);
    assert_int_equal(find_word(when_choice_words, "If-Tty")->value, WHEN_AUTO);

    const char *const refused[] = {"", "a", "ye", "alwayss"};
    for (size_t i = 0; i < COUNT_OF(refused); i++)
        assert_null(find_word(when_choice_words, refused[i]));
}

static void no_two_flags_are_spelt_alike(void **state) {
    (void)state;
    for (const flag *f = flags; f < flags + flag_count; f++) {
        for (const flag *earlier = flags; earlier < f; earlier++) {
            if (f->letter) assert_int_not_equal(f->letter, earlier->letter);
            if (f->name && earlier->name) assert_string_not_equal(f->name, earlier->name);
        }

        /* Messages about an argument call the flag by its long name. */
        if (f->argument) assert_non_null(f->name);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_engine_has_the_name_that_the_library_gives_it),
        cmocka_unit_test(a_word_may_be_abbreviated_but_a_synonym_not),
        cmocka_unit_test(no_two_flags_are_spelt_alike),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
