/* Each allocation fails in turn, the library's too. That must be reported, and nothing may leak. */
#include "lessons.h"
#include "support/failing_heap.h"

/* Everything that a front end does with a lesson. */
static lesson_status build_and_render(const lesson_config *config, lesson_format format,
                                      char **text) {
    lesson *l;
    lesson_error error;
    *text = NULL;
    lesson_status status = lesson_build(config, &l, &error);
    if (status == LESSON_OK)
        status = lesson_render(l, format, text, &error);
    else
        assert_null(l);
    if (status == LESSON_NO_MEMORY) assert_string_equal(error.message, "out of memory");
    lesson_free(l);
    return status;
}

static void fail_each(const lesson_config *config, lesson_format format) {
    char *text;
    heap = (failing_heap){0};
    assert_int_equal(build_and_render(config, format, &text), LESSON_OK);
    free(text);
    assert_int_equal(heap.live, 0);

    size_t needed = heap.allocations;
    assert_true(needed > 0);
    for (size_t failing = 1; failing <= needed; failing++) {
        heap = (failing_heap){.failing = failing};
        assert_int_equal(build_and_render(config, format, &text), LESSON_NO_MEMORY);
        assert_null(text);
        assert_int_equal(heap.live, 0);
    }
    heap = (failing_heap){0};
}

TEST(every_engine) {
    hf_pattern pattern = pattern_of("abab");
    for (hf_engine engine = HF_ENGINE_NAIVE; hf_engine_name(engine); engine++) {
        lesson_config config = config_for(engine, &pattern, 1, "aababcя");
        fail_each(&config, LESSON_AS_TEXT);
    }
}

TEST(several_patterns_and_errors) {
    const hf_pattern patterns[] = {pattern_of("he"), pattern_of("she"), pattern_of("hers")};
    lesson_config config = config_for(HF_ENGINE_AUTO, patterns, COUNT_OF(patterns), "ushers");
    fail_each(&config, LESSON_AS_JSON);

    config.max_edits = 1;
    fail_each(&config, LESSON_AS_JSON);

    config.engine = HF_ENGINE_MYERS;
    fail_each(&config, LESSON_AS_JSON);
}

TEST(the_engines_side_by_side) {
    hf_pattern pattern = pattern_of("123");
    lesson_config config = config_for(HF_ENGINE_AUTO, &pattern, 1, "123\r\n13");
    config.compare_engines = true;
    fail_each(&config, LESSON_AS_TEXT);

    config.max_edits = 1;
    config.has_lines = config.lines_lose_their_cr = true;
    config.line_end = '\n';
    fail_each(&config, LESSON_AS_JSON);
}

TEST(every_format) {
    hf_pattern pattern = pattern_of("a<");
    lesson_config config = config_for(HF_ENGINE_DFA, &pattern, 1, "aa<");
    for (lesson_format format = LESSON_AS_TEXT; format <= LESSON_AS_HTML; format++)
        fail_each(&config, format);
}

RUN_TESTS(cmocka_unit_test(every_engine), cmocka_unit_test(several_patterns_and_errors),
          cmocka_unit_test(the_engines_side_by_side), cmocka_unit_test(every_format))
