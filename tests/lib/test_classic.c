/* The textbook engines' tables and hashes. */
#include "lib/exact/dfa.h"
#include "lib/exact/rabin_karp.h"
#include "lib/scan/scan.h"
#include "support/check.h"

static hf_matcher *compile_for(hf_engine named, hf_pattern pattern) {
    hf_options options = HF_OPTIONS_INIT;
    options.engine = named;
    return compile_or_fail(&pattern, 1, &options);
}

TEST(automaton_equals_its_definition) {
    uint8_t letters[7];
    for (size_t m = 1, patterns = 3; m <= sizeof letters; m++, patterns *= 3) {
        for (size_t number = 0; number < patterns; number++) {
            spell_number(letters, m, "abc", number);
            hf_matcher *matcher =
                compile_for(HF_ENGINE_DFA, (hf_pattern){.data = letters, .size = m});
            for (size_t state = 0; state <= m; state++)
                for (int byte = 'a'; byte <= 'd'; byte++)
                    assert_int_equal(
                        dfa_step(matcher->tables, state, (uint8_t)byte),
                        hf_dfa_entry_by_definition(letters, m, state, (uint8_t)byte, NULL, NULL));
            hf_matcher_free(matcher);
        }
    }
}

TEST(prefix_function) {
    hf_matcher *matcher = compile_for(HF_ENGINE_KMP, pattern_of("ababaca"));
    const uint32_t expected[] = {0, 0, 1, 2, 3, 0, 1};
    assert_memory_equal(((const kmp *)matcher->tables)->prefix + 1, expected, sizeof expected);
    hf_matcher_free(matcher);
}

static void count_equal_hashes(const hf_step *step, void *count) {
    *(size_t *)count += step->kind == HF_STEP_HASH && step->value == step->to;
}

static void expect_collisions(hf_matcher *matcher, const char *text, size_t size, size_t equal,
                              uint64_t real) {
    size_t equal_hashes = 0;
    uint64_t hits;
    hf_scan_whole(matcher, text, size,
                  (scan_outputs){.on_hits = NULL,
                                 .on_step = count_equal_hashes,
                                 .context = &equal_hashes,
                                 .count = &hits});
    assert_int_equal(equal_hashes, equal);
    assert_int_equal(hits, real);
}

TEST(hash_collisions_are_not_hits) {
    /* 2^32 is 5 modulo the default prime, so these two windows collide. */
    hf_matcher *matcher = compile_for(HF_ENGINE_RABIN_KARP, pattern_of("bxxxa"));
    expect_collisions(matcher, "axxxf bxxxa", 11, 2, 1);
    hf_rabin_karp_set_hash(matcher, 10, 1);
    expect_collisions(matcher, "axxxf bxxxa", 11, 7, 1);
    hf_matcher_free(matcher);
}

RUN_TESTS(cmocka_unit_test(automaton_equals_its_definition), cmocka_unit_test(prefix_function),
          cmocka_unit_test(hash_collisions_are_not_hits))
