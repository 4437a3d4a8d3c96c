/* Exact ends and wildcards, against the oracle. */
#include "common/utf8.h"
#include "support/check.h"
#include "support/planted.h"

static hf_options with_ends(hf_units units, uint32_t edits, uint32_t start, uint32_t end) {
    hf_options options = HF_OPTIONS_INIT;
    options.units = units;
    options.max_edits = edits;
    options.exact_start = start;
    options.exact_end = end;
    return options;
}

static hf_options with_wildcard(hf_units units, uint32_t wildcard) {
    hf_options options = with_ends(units, 0, 0, 0);
    options.wildcard = wildcard;
    return options;
}

TEST(examples_of_exact_ends) {
    const char *text = "garden.warder.wrden.wxarden";
    check_example("warden", text, with_ends(HF_BYTES, 1, 1, 0), EDIT_ENGINES,
                  "[7,13)~1 [14,19)~1 [20,27)~1");
    check_example("warden", text, with_ends(HF_BYTES, 1, 2, 0), EDIT_ENGINES, "[7,13)~1");
    check_example("warden", text, with_ends(HF_BYTES, 1, 1, 1), EDIT_ENGINES,
                  "[14,19)~1 [20,27)~1");

    /* The end follows the pattern onto the minus strand, where it is on the left. */
    hf_options pam = with_ends(HF_DNA, 0, 0, 3);
    pam.max_mismatches = 1;
    check_example("AACATNGG", "ATCATTGG.AACATTGA.CCAATGAT.TCAATGTT", pam, MISMATCH_ENGINES,
                  "[0,8)~1 [18,26)~1-");
}

TEST(examples_of_wildcards) {
    check_example("b?d",
                  "bad b€d bd b\xFF"
                  "d",
                  with_wildcard(HF_UTF8, '?'), EDIT_ENGINES, "[0,3) [4,9) [13,16)");
    check_example("b…d", "bad b…d", with_wildcard(HF_UTF8, 0x2026), EDIT_ENGINES, "[0,3) [4,9)");
    check_example("AXC", "A-C.GAT", with_wildcard(HF_DNA, 'x'), EDIT_ENGINES, "[0,3) [4,7)-");

    hf_options options = with_wildcard(HF_BYTES, 'X');
    check_example("NxS", "NAS NxS", options, SET_ENGINES, "[4,7)");
    options.flags = HF_IGNORE_CASE;
    check_example("NxS", "NAS NxS", options, EDIT_ENGINES, "[0,3) [4,7)");

    options = with_wildcard(HF_BYTES, '?');
    options.separator = '\n';
    options.flags = HF_CROSS_RECORDS;
    check_example("a?b", "a\nb a b", options, EDIT_ENGINES, "[4,7)");
    options.escape = '\\';
    check_example("a\\??|\\\\?", "ab! a?! \\!", options, EDIT_ENGINES, "[4,7) [8,10)#1");
}

static void expect_refusal(const char *pattern, hf_options options, const char *words) {
    hf_matcher *matcher;
    hf_error error;
    hf_pattern given = pattern_of(pattern);
    assert_int_not_equal(hf_compile(&given, 1, &options, &matcher, &error), HF_OK);
    if (!strstr(error.message, words)) fail_msg("'%s' lacks '%s'", error.message, words);
}

TEST(refusals) {
    expect_refusal("warden", with_ends(HF_BYTES, 2, 2, 2), "between its exact ends (2)");
    expect_refusal("warden", with_ends(HF_BYTES, 0, UINT32_MAX, 1),
                   "nothing between its exact ends");
    expect_refusal("warden", with_wildcard(HF_BYTES, 0x2026), "one unit");

    hf_options options = with_wildcard(HF_BYTES, '?');
    options.engine = HF_ENGINE_KMP;
    expect_refusal("w?rden", options, "cannot match wildcards");
    options.escape = '!';
    expect_refusal("warden!", options, "ends with an escape");
    options.escape = '?';
    expect_refusal("warden", options, "cannot be the escape");
}

static search random_search(size_t round) {
    planting p = {.patterns = one_in(2) ? 1 : 3,
                  .length = random_between(2, one_in(8) ? 140 : 26),
                  .extra_length = 3,
                  .copies = 6,
                  .longest_gap = 80};
    p.errors = random_below(min_size(p.length, one_in(4) ? 8 : 3));
    search q = planted_search(flavours[round % FLAVOUR_COUNT], p);

    /* Invalid bytes that come together may join into fewer units. */
    size_t shortest = p.length;
    for (size_t i = 0; q.options.units == HF_UTF8 && i < q.count; i++)
        shortest = min_size(shortest, utf8_count_units(q.patterns[i].data, q.patterns[i].size));
    if (!one_in(3)) add_exact_ends(&q, shortest);
    if (one_in(2)) add_wildcards(&q, one_in(4) ? 2 : 8);
    return q;
}

TEST(random_searches) {
    seed_random(51);
    size_t hits = 0, rounds = scaled(900);
    for (size_t i = 0; i < rounds; i++) {
        search q = random_search(i);
        if (one_in(2)) random_rules(&q.options);
        if (one_in(4)) q.options.flags |= HF_ALL_ENDS;
        hits += check_search(&q, q.options.max_mismatches ? MISMATCH_ENGINES : EDIT_ENGINES);
    }
    assert_true(hits > rounds);
}

/* The run of matches at one end of an alignment. */
static size_t matches_at(const char *run) {
    char *move;
    size_t count = strtoul(run, &move, 10);
    return *move == '=' ? count : 0;
}

TEST(alignments_keep_the_ends_exact) {
    seed_random(52);
    size_t checked = 0;
    for (size_t i = scaled(400); i > 0; i--) {
        search q = random_search(i);
        hf_matcher *matcher = compile_or_fail(q.patterns, q.count, &q.options);
        hit_list found = {0};
        assert_int_equal(hf_scan(matcher, q.text, q.size, collect_hits, &found), HF_OK);
        for (size_t h = 0; h < found.count; h++, checked++) {
            char cigar[HF_CIGAR_SIZE];
            assert_int_equal(hf_cigar(matcher, &found.hits[h], q.text + found.hits[h].start, cigar),
                             HF_OK);
            const char *last = cigar + strlen(cigar) - 1;
            while (last > cigar && last[-1] >= '0' && last[-1] <= '9') last--;
            assert_true(matches_at(cigar) >= q.options.exact_start);
            assert_true(matches_at(last) >= q.options.exact_end);
        }
        free(found.hits);
        hf_matcher_free(matcher);
    }
    assert_true(checked > 0);
}

RUN_TESTS(cmocka_unit_test(examples_of_exact_ends), cmocka_unit_test(examples_of_wildcards),
          cmocka_unit_test(refusals), cmocka_unit_test(random_searches),
          cmocka_unit_test(alignments_keep_the_ends_exact))
