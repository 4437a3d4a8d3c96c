/* What many patterns with errors cost, by counted work and by memory. */
#include "hayfork_explain.h"
#include "support/check.h"

enum { MOST_PATTERNS = 50000, GUIDE = 20, TEXT_SIZE = 200000 };

static uint8_t text[TEXT_SIZE], letters[MOST_PATTERNS * 40];
static hf_pattern patterns[MOST_PATTERNS];

static hf_options with(hf_units units, uint32_t edits, uint32_t mismatches) {
    hf_options options = HF_OPTIONS_INIT;
    options.units = units;
    options.max_edits = edits;
    options.max_mismatches = mismatches;
    return options;
}

static void draw_patterns(const char *alphabet, const char *flank, size_t units) {
    uint8_t *next = letters;
    for (size_t i = 0; i < MOST_PATTERNS; i++) {
        uint8_t *start = next;
        next = mempcpy(next, flank, strlen(flank));
        next += random_text(next, alphabet, units);
        patterns[i] = (hf_pattern){.data = start, .size = (size_t)(next - start)};
    }
}

static void draw_guides_and_genome(void) {
    seed_random(41);
    draw_patterns("ACGT", "", GUIDE);
    random_text(text, "ACGT", TEXT_SIZE);
}

/* Lookups, candidates and bytes verified, for each byte of the text. The portable kernels have no
 * lanes, so every pattern that no filter serves counts in full. */
static double work_a_byte(size_t count, hf_options options) {
    setenv("HAYFORK_ISA", "scalar", 1);
    hf_matcher *matcher = compile_or_fail(patterns, count, &options);
    unsetenv("HAYFORK_ISA");
    uint64_t hits, work = counted_work(matcher, text, TEXT_SIZE, TEXT_SIZE, &hits);
    hf_matcher_free(matcher);
    return (double)work / TEXT_SIZE;
}

TEST(work_does_not_grow_with_the_list) {
    draw_guides_and_genome();
    for (size_t count = 50; count <= MOST_PATTERNS; count *= 10) {
        assert_in_range(work_a_byte(count, with(HF_DNA, 0, 2)), 0, 10);
        assert_in_range(work_a_byte(count, with(HF_DNA, 1, 0)), 0, 10);
    }

    draw_patterns("abcdefghijklmnopqrstuvwxyzабвг", "", 14);
    random_text(text, "abcdefghijklmnopqrstuvwxyz ", TEXT_SIZE);
    assert_in_range(work_a_byte(MOST_PATTERNS, with(HF_UTF8, 2, 0)), 0, 10);
}

TEST(a_few_bad_patterns_slow_only_themselves) {
    draw_guides_and_genome();
    double usual = work_a_byte(10000, with(HF_DNA, 0, 2));
    patterns[0] = pattern_of("ACGTA");
    patterns[1] = pattern_of("NNNNNNNNNNANNNNCNNNGNNTNNNNNNNNN");
    assert_in_range(work_a_byte(10000, with(HF_DNA, 0, 2)), 0, usual + 10);
}

TEST(a_dense_stretch_slows_only_itself) {
    enum { REPEATS = 100, STRETCH = TEXT_SIZE / 100 };
    draw_guides_and_genome();
    for (size_t i = 0; i < REPEATS; i++) memset(letters + i * GUIDE, 'A', GUIDE - 3);
    double usual = work_a_byte(10000, with(HF_DNA, 0, 1));

    memset(text + TEXT_SIZE / 2, 'A', STRETCH);
    double in_stretch = 5.0 * REPEATS * STRETCH / TEXT_SIZE;
    assert_in_range(work_a_byte(10000, with(HF_DNA, 0, 1)), 0, usual + in_stretch + 1);
}

TEST(an_adapter_that_all_share_is_not_a_seed) {
    static const char adapter[] = "CTACACGACGCTCTTCCGAT";
    draw_guides_and_genome();
    draw_patterns("ACGT", adapter, 16);
    for (size_t at = 0; at + sizeof adapter < TEXT_SIZE; at += 150)
        memcpy(text + at, adapter, sizeof adapter - 1);
    assert_in_range(work_a_byte(20000, with(HF_DNA, 0, 1)), 0, 10);
}

TEST(lone_ambiguous_letters_cost_little) {
    draw_guides_and_genome();
    for (size_t at = 0; at < TEXT_SIZE; at += 1000) text[at] = 'N';
    hf_options options = with(HF_DNA, 0, 1);
    options.flags = HF_AMBIGUOUS_TEXT;
    assert_in_range(work_a_byte(10000, options), 0, 10);
}

static hf_info info_for(size_t count, hf_options options) {
    hf_matcher *matcher = compile_or_fail(patterns, count, &options);
    hf_info info = *hf_matcher_info(matcher);
    hf_matcher_free(matcher);
    return info;
}

TEST(a_memory_limit_brings_smaller_tables) {
    draw_guides_and_genome();
    hf_options options = with(HF_DNA, 3, 0);
    hf_info free_hand = info_for(2000, options);

    options.memory_limit = (free_hand.memory + free_hand.stream_memory) / 2;
    hf_info limited = info_for(2000, options);
    assert_true(limited.memory + limited.stream_memory <= options.memory_limit);
    assert_string_equal(limited.engine, "auto/seeds");

    hf_matcher *matcher;
    options.memory_limit = 50 * KIB;
    assert_int_equal(hf_compile(patterns, 2000, &options, &matcher, NULL), HF_ERROR_LIMIT);
}

TEST(a_limit_that_pieces_can_meet_is_never_refused) {
    static char guides[5000][21];
    for (size_t i = 0; i < COUNT_OF(guides); i++) {
        for (size_t at = 0; at < 20; at++)
            guides[i][at] = "ACGTN"[at % 7 == 3 ? 4 : random_below(4)];
        patterns[i] = pattern_of(guides[i]);
    }
    hf_options options = with(HF_DNA, 0, 2);
    options.engine = HF_ENGINE_PIGEONHOLE;
    hf_info pieces = info_for(COUNT_OF(guides), options);

    options.engine = HF_ENGINE_AUTO;
    for (size_t times = 2; times <= 12; times++) {
        options.memory_limit = times * (pieces.memory + pieces.stream_memory);
        hf_info limited = info_for(COUNT_OF(guides), options);
        assert_true(limited.memory + limited.stream_memory <= options.memory_limit);
    }
}

static void check_stream_is_small(const char *pattern, size_t most_bytes) {
    patterns[0] = pattern_of(pattern);
    for (hf_units units = HF_BYTES; units <= HF_DNA; units++) {
        for (uint32_t k = 1; k <= 3; k++) {
            hf_options options = with(units, k, 0);
            options.flags = HF_IGNORE_CASE;
            assert_in_range(info_for(1, options).stream_memory, 1, most_bytes);
            assert_in_range(info_for(1, with(units, 0, k)).stream_memory, 1, most_bytes);
        }
    }
}

TEST(one_short_pattern_has_a_small_stream) {
    check_stream_is_small("GATTACAGATTACA", 256 * KIB);
    check_stream_is_small("GATTACAGATTACACCGTAGGCTTAACGTCAG", 320 * KIB);
}

TEST(the_plan_names_each_route_and_the_cost) {
    draw_guides_and_genome();
    patterns[0] = pattern_of("ACG");
    hf_options options = with(HF_BYTES, 0, 2);
    hf_matcher *matcher = compile_or_fail(patterns, 10000, &options);
    char plan[2000];
    assert_int_equal(hf_explain_plan(matcher, NULL, 0, plan, sizeof plan), HF_OK);
    assert_non_null(strstr(plan, "9999 patterns with 20 useful units or more are found by seeds"));
    assert_non_null(strstr(plan, "full scan"));
    assert_non_null(strstr(plan, "Expected cost: about "));
    hf_matcher_free(matcher);
}

RUN_TESTS(cmocka_unit_test(work_does_not_grow_with_the_list),
          cmocka_unit_test(a_few_bad_patterns_slow_only_themselves),
          cmocka_unit_test(a_dense_stretch_slows_only_itself),
          cmocka_unit_test(an_adapter_that_all_share_is_not_a_seed),
          cmocka_unit_test(lone_ambiguous_letters_cost_little),
          cmocka_unit_test(a_memory_limit_brings_smaller_tables),
          cmocka_unit_test(a_limit_that_pieces_can_meet_is_never_refused),
          cmocka_unit_test(one_short_pattern_has_a_small_stream),
          cmocka_unit_test(the_plan_names_each_route_and_the_cost))
