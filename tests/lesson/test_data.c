/* A lesson's tables and steps, against known answers and against the definitions. */
#include "lessons.h"

#include <pthread.h>

static void assert_numbers(const lesson_numbers *numbers, const char *digits) {
    assert_int_equal(numbers->count, strlen(digits));
    for (size_t i = 0; i < numbers->count; i++) assert_int_equal(numbers->at[i], digits[i] - '0');
}

static void assert_rendering_has(const lesson *l, lesson_format format, const char *words) {
    char *text = render_or_fail(l, format);
    if (!strstr(text, words)) fail_msg("%s\nlacks: %s", text, words);
    free(text);
}

TEST(the_automaton) {
    hf_pattern pattern = pattern_of("ababaca");
    lesson_config config = config_for(HF_ENGINE_AUTO, &pattern, 1, "abababacaba");
    lesson *l = build_or_fail(&config);
    assert_int_equal(l->engine, HF_ENGINE_DFA);
    assert_numbers(&l->delta, "100120300140500146700120");
    assert_numbers(&l->states, "12345456723");

    const lesson_step *step = &l->search.steps.at[5];
    assert_string_equal(step->note, "T[5] = b: state 5 -> 4");
    assert_true(step->shift == 2 && step->row == 5 && step->column == 2);
    assert_int_equal(l->search.steps.at[8].verdict, LESSON_GOOD);

    assert_rendering_has(l, LESSON_AS_TEXT, "Shifts: 2\nHits: 1\nWork: moves 11\n");
    assert_rendering_has(l, LESSON_AS_CONSTRUCTION, "k = 4: \"abab\" is a suffix\n  δ(5, b) = 4\n");
    assert_rendering_has(l, LESSON_AS_DOT, "5 -> 4 [weight=0, label=\"b\"]");
    assert_rendering_has(l, LESSON_AS_JSON, "\"shifts\":[2],");
    assert_rendering_has(l, LESSON_AS_HTML, "\"shifts\":[2],");
    lesson_free(l);
}

TEST(without_a_text_there_are_only_tables) {
    hf_pattern pattern = pattern_of("ababaca");
    lesson_config config = config_for(HF_ENGINE_KMP, &pattern, 1, NULL);
    lesson *l = build_or_fail(&config);
    assert_numbers(&l->prefix, "0012301");
    assert_true(!l->has_text && l->search.steps.count == 0 && l->summary.count == 0);
    lesson_free(l);

    config.text = pattern_of("");
    l = build_or_fail(&config);
    assert_rendering_has(l, LESSON_AS_TEXT, "Shifts: none\nHits: 0\nWork: none\n");
    lesson_free(l);
}

TEST(a_spurious_hit) {
    hf_pattern pattern = pattern_of("31415");
    lesson_config config = config_for(HF_ENGINE_RABIN_KARP, &pattern, 1, "2359023141526739921");
    config.alphabet = pattern_of("0123456789");
    config.modulus = 13;
    lesson *l = build_or_fail(&config);
    assert_string_equal(l->search.steps.at[0].note, "shift 0: 23590 hashes to 8, the pattern to 7");
    assert_true(l->hits.count == 1 && l->hits.at[0].start == 6 &&
                l->search.work.of[LESSON_SPURIOUS_HITS] == 1);
    lesson_free(l);
}

TEST(letters_are_copied_and_shown_safely) {
    char letters[] = "я \xff\xc2\x85<";
    hf_pattern pattern = pattern_of(letters);
    lesson_config config = config_for(HF_ENGINE_DFA, &pattern, 1, letters);
    lesson *characters = build_or_fail(&config);
    config.units = HF_BYTES;
    lesson *bytes = build_or_fail(&config);
    memset(letters, 0, sizeof letters);

    assert_rendering_has(characters, LESSON_AS_TEXT, "Σ = {␣, <, \\xc2\\x85, я, \\xff}");
    assert_rendering_has(characters, LESSON_AS_HTML,
                         "[[\"я\",\" \",\"\\udcff\",\"\\u0085\",\"\\u003c\"]]");
    assert_rendering_has(bytes, LESSON_AS_TEXT, "Σ = {␣, <, \\x85, \\x8f, \\xc2, \\xd1, \\xff}");
    lesson_free(characters);
    lesson_free(bytes);
}

static void assert_steps_point_inside(const lesson *l) {
    for (size_t i = 0; i < l->search.steps.count; i++) {
        const lesson_step *step = &l->search.steps.at[i];
        assert_true(step->from < step->to && step->to <= l->text.length);
        assert_true(step->pattern < l->patterns.count);
        if (step->row != LESSON_NOWHERE) {
            assert_true(step->column < l->table.columns);
            assert_true((step->row + 2) * l->table.columns <= l->table.cells.count);
        }
        if (step->state != LESSON_NOWHERE)
            assert_true(step->state < l->nodes.count && step->next < l->nodes.count);
    }
}

TEST(every_engine_finds_the_shifts_of_the_definition) {
    enum { TEXT_LENGTH = 8, LONGEST_PATTERN = 3 };
    for (unsigned bits = 0; bits < 1U << TEXT_LENGTH; bits++) {
        char text[TEXT_LENGTH + 1] = "";
        for (size_t i = 0; i < TEXT_LENGTH; i++) text[i] = "ab"[bits >> i & 1];
        hf_pattern pattern = {.data = "aba", .size = 1 + bits % LONGEST_PATTERN};

        for (hf_engine engine = HF_ENGINE_AUTO; hf_engine_name(engine); engine++) {
            lesson_config config = config_for(engine, &pattern, 1, text);
            lesson *l = build_or_fail(&config);
            size_t found = 0;
            for (size_t shift = 0; shift + pattern.size <= TEXT_LENGTH; shift++) {
                if (memcmp(text + shift, pattern.data, pattern.size) != 0) continue;
                assert_true(found < l->hits.count && l->hits.at[found].start == shift);
                found++;
            }
            assert_int_equal(l->hits.count, found);
            assert_steps_point_inside(l);
            lesson_free(l);
        }
    }
}

static void *render_page(void *l) {
    char *page;
    lesson_error error;
    lesson_render(l, LESSON_AS_HTML, &page, &error);
    return page;
}

TEST(threads_may_share_a_lesson) {
    const hf_pattern patterns[] = {pattern_of("he"), pattern_of("she"), pattern_of("hers")};
    lesson_config config = config_for(HF_ENGINE_AUTO, patterns, COUNT_OF(patterns), "ushers");
    lesson *l = build_or_fail(&config);
    assert_string_equal(l->summary.at[0], "Shifts: 1 (she), 2 (he), 2 (hers)");

    pthread_t other;
    void *theirs;
    assert_int_equal(pthread_create(&other, NULL, render_page, l), 0);
    char *mine = render_or_fail(l, LESSON_AS_HTML);
    assert_int_equal(pthread_join(other, &theirs), 0);
    assert_string_equal(mine, theirs);
    free(mine);
    free(theirs);
    lesson_free(l);
}

RUN_TESTS(cmocka_unit_test(the_automaton), cmocka_unit_test(without_a_text_there_are_only_tables),
          cmocka_unit_test(a_spurious_hit), cmocka_unit_test(letters_are_copied_and_shown_safely),
          cmocka_unit_test(every_engine_finds_the_shifts_of_the_definition),
          cmocka_unit_test(threads_may_share_a_lesson))
