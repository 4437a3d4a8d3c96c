/* Whatever cannot be shown comes back as a status and a message. */
#include "lessons.h"

static lesson_error refusal_of(lesson_config config, lesson_status expected, const char *words) {
    lesson *l;
    lesson_error error;
    assert_int_equal(lesson_build(&config, &l, &error), expected);
    assert_null(l);
    assert_int_equal(error.status, expected);
    assert_non_null(strstr(error.message, words));
    return error;
}

static void assert_builds(lesson_config config) {
    lesson *l = build_or_fail(&config);
    free(render_or_fail(l, LESSON_AS_TEXT));
    lesson_free(l);
}

TEST(each_limit_is_exact) {
    uint8_t letters[LESSON_MOST_TEXT_LETTERS + 1];
    for (size_t i = 0; i < sizeof letters; i++) letters[i] = (uint8_t)(i % LESSON_MOST_LETTERS);
    hf_pattern pattern = {.data = letters, .size = LESSON_MOST_PATTERN_LETTERS};
    lesson_config config = {.patterns = &pattern,
                            .pattern_count = 1,
                            .text = {.data = letters, .size = LESSON_MOST_TEXT_LETTERS}};
    assert_builds(config);
    config.engine = HF_ENGINE_AHO_CORASICK;
    assert_builds(config);

    pattern.size++;
    refusal_of(config, LESSON_PATTERNS_TOO_LONG, "64 letters of patterns");
    pattern.size--;

    config.text.size++;
    refusal_of(config, LESSON_TEXT_TOO_LONG, "5000 letters of text");
    config.text.size--;

    letters[LESSON_MOST_LETTERS] = LESSON_MOST_LETTERS;
    refusal_of(config, LESSON_TOO_MANY_LETTERS, "200 different letters");
}

TEST(a_given_alphabet_must_cover_the_patterns_only) {
    hf_pattern pattern = pattern_of("ab\tc");
    lesson_config config = config_for(HF_ENGINE_DFA, &pattern, 1, "xyz");
    config.alphabet = pattern_of("ba");
    lesson_error error = refusal_of(config, LESSON_NOT_IN_ALPHABET, "'\\t'");
    assert_string_equal(error.letter.shown, "\\t");

    pattern.size = 2;
    assert_builds(config);
}

TEST(configurations_that_make_no_sense) {
    const hf_pattern patterns[] = {pattern_of("ab"), pattern_of("")};
    refusal_of(config_for(HF_ENGINE_AUTO, patterns, 0, NULL), LESSON_NO_PATTERN, "pattern");
    lesson_error error =
        refusal_of(config_for(HF_ENGINE_AUTO, patterns, 2, NULL), LESSON_REFUSED, "empty");
    assert_int_equal(error.refusal.pattern, 1);

    lesson_config config = config_for(HF_ENGINE_KMP, patterns, 1, NULL);
    config.max_edits = 1;
    error = refusal_of(config, LESSON_REFUSED, "kmp");
    assert_int_equal(error.refusal.status, HF_ERROR_UNSUPPORTED);

    config.max_edits = 0;
    config.modulus = 7;
    refusal_of(config, LESSON_NO_HASH, "rabin-karp");

    config.units = HF_DNA;
    refusal_of(config, LESSON_UNSUPPORTED_UNITS, "bytes or UTF-8");
}

TEST(formats_that_an_engine_lacks) {
    hf_pattern pattern = pattern_of("ab");
    lesson_config config = config_for(HF_ENGINE_NAIVE, &pattern, 1, NULL);
    lesson *l = build_or_fail(&config);
    char *text;
    lesson_error error;
    assert_int_equal(lesson_render(l, LESSON_AS_CONSTRUCTION, &text, &error),
                     LESSON_NO_CONSTRUCTION);
    assert_int_equal(lesson_render(l, LESSON_AS_DOT, &text, &error), LESSON_NO_DIAGRAM);
    assert_null(text);
    assert_non_null(strstr(error.message, "naive has no state diagram"));
    lesson_free(l);
}

RUN_TESTS(cmocka_unit_test(each_limit_is_exact),
          cmocka_unit_test(a_given_alphabet_must_cover_the_patterns_only),
          cmocka_unit_test(configurations_that_make_no_sense),
          cmocka_unit_test(formats_that_an_engine_lacks))
