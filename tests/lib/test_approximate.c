/* Edits, mismatches and DNA classes against the dynamic-programming oracle. */
#include "common/utf8.h"
#include "support/check.h"
#include "support/planted.h"

static uint8_t text[600000], pool[600000];
static hf_pattern patterns[128];

static hf_options with(hf_units units, uint32_t edits, uint32_t mismatches) {
    hf_options options = HF_OPTIONS_INIT;
    options.units = units;
    options.max_edits = edits;
    options.max_mismatches = mismatches;
    return options;
}

static unsigned engines_for(const hf_options *options) {
    return options->max_mismatches ? MISMATCH_ENGINES : EDIT_ENGINES;
}

static void example(const char *pattern, const char *in, hf_options options, const char *expected) {
    check_example(pattern, in, options, engines_for(&options), expected);
}

TEST(known_examples) {
    example("warden", "garden", with(HF_BYTES, 1, 0), "[0,6)~1");
    example("marble", "marble..marple", with(HF_BYTES, 1, 0), "[0,6) [8,14)~1");
    example("violin", "..violin..violin..", with(HF_BYTES, 2, 0), "[2,8) [10,16)");
    example("copper", "opper..coppe", with(HF_BYTES, 1, 0), "[0,5)~1 [7,12)~1");
    example("planet", "..plnet..plenet", with(HF_BYTES, 0, 1), "[9,15)~1");
    example("planet", "..plnet..plenet", with(HF_BYTES, 1, 0), "[2,7)~1 [9,15)~1");
    example("a$b", "a€b", with(HF_UTF8, 1, 0), "[0,5)~1");
    example("a$b", "a€b", with(HF_BYTES, 1, 0), "");
}

TEST(hits_that_share_a_start_are_one) {
    example("marble", "the marbele", with(HF_BYTES, 1, 0), "[4,11)~1");
    example("marble", "the marbele", with(HF_BYTES, 2, 0), "[4,11)~1");
    example("GATTACA", "TTGTAATCGATTAACA", with(HF_DNA, 1, 0), "[1,8)- [8,16)~1");
}

TEST(the_memory_limit_covers_the_pieces_too) {
    hf_options options = with(HF_BYTES, 1, 0);
    hf_pattern pattern = pattern_of("marble");
    hf_matcher *matcher = compile_or_fail(&pattern, 1, &options);
    hf_info needs = *hf_matcher_info(matcher);
    hf_matcher_free(matcher);

    for (options.memory_limit = 4 * KIB; options.memory_limit < 8 * MIB;
         options.memory_limit *= 2) {
        hf_status status = hf_compile(&pattern, 1, &options, &matcher, NULL);
        bool fits = needs.memory + needs.stream_memory <= options.memory_limit;
        assert_int_equal(status, fits ? HF_OK : HF_ERROR_LIMIT);
        hf_matcher_free(matcher);
    }
}

TEST(dna_examples) {
    hf_options dna = with(HF_DNA, 0, 0);
    example("AACC", "CGGTTCCCCC", dna, "[1,5)-");
    example("GRYCT", "TTGACCATT", with(HF_DNA, 0, 1), "[1,6)~1- [2,7)~1");
    example("GAATTC", "ugaauuca", dna, "[1,7) [1,7)-");
    dna.strands = HF_PLUS_ONLY;
    example("AC|NC|RC", "NC.RC.AC", dna, "[0,2)#1 [3,5)#1 [3,5)#2 [6,8) [6,8)#1 [6,8)#2");
    dna.flags = HF_AMBIGUOUS_TEXT;
    example("AC", "NC.YC.-C", dna, "[0,2)");
    dna.flags = 0;
    check_example("AACC", "aacc.GGTT", dna, SET_ENGINES | CLASSIC_ENGINES, "[0,4)");
}

TEST(every_short_pattern_in_every_short_text) {
    for (size_t m = 2; m <= 4; m++) {
        for (size_t number = 0; number < (size_t)1 << (m - 1); number++) {
            spell_number(pool, m, "ab", number);
            for (uint32_t k = 1; k < m; k++) {
                search q = {&(hf_pattern){pool, m}, 1, with(HF_BYTES, k, 0)};
                check_all_texts(&q, EDIT_ENGINES, "ab", 8);
                q.options.flags = HF_WHOLE_WORD;
                check_all_texts(&q, AUTO_ONLY, "ab ", 6);
                q.options = with(HF_BYTES, 0, k);
                check_all_texts(&q, MISMATCH_ENGINES, "ab", 7);
            }
        }
    }
}

static search planted(flavour f, size_t count, size_t m, size_t k, size_t gap) {
    return planted_search(f, (planting){.patterns = count,
                                        .length = m,
                                        .extra_length = 3,
                                        .errors = k,
                                        .copies = random_between(1, 5),
                                        .longest_gap = gap});
}

static size_t check_planted(size_t count, size_t m, size_t k, size_t gap) {
    search q = planted(flavours[random_below(FLAVOUR_COUNT)], count, m, k, gap);
    if (one_in(2)) random_rules(&q.options);
    if (one_in(4)) q.options.flags |= HF_ALL_ENDS;
    return check_search(&q, engines_for(&q.options));
}

TEST(random_short_patterns) {
    seed_random(9);
    size_t hits = 0, rounds = scaled(1500);
    for (size_t i = 0; i < rounds; i++) {
        size_t m = random_between(1, 26);
        hits +=
            check_planted(one_in(2) ? 1 : 3, m, random_below(one_in(4) ? m : min_size(m, 4)), 100);
    }
    assert_true(hits > rounds);
}

TEST(lengths_around_lanes_and_words) {
    static const size_t lengths[] = {7,  8,  9,  15, 16,  17,  31,  32,
                                     33, 63, 64, 65, 127, 128, 129, 257};
    seed_random(10);
    size_t hits = 0;
    for (size_t i = scaled(8) * COUNT_OF(lengths); i > 0; i--) {
        size_t m = lengths[i % COUNT_OF(lengths)];
        hits += check_planted(1, m, random_between(1, one_in(4) ? m * 2 / 3 : m / 4), 200);
    }
    assert_true(hits > 0);
}

TEST(long_texts) {
    seed_random(11);
    size_t hits = 0;
    for (size_t i = scaled(20); i > 0; i--) {
        size_t m = random_between(6, 40);
        hits += check_planted(random_between(1, 2), m, random_below(m / 4 + 1), 50000);
    }
    assert_true(hits > 0);
}

TEST(the_largest_promised_pattern) {
    seed_random(12);
    search q = {patterns, 1, with(HF_BYTES, 255, 0), text, random_text(text, "ACGT", 300)};
    patterns[0] = (hf_pattern){pool, random_text(pool, "ACGT", 4096)};
    q.size += mutated_copy(text + q.size, pool, 4096, "ACGT", 200);
    assert_true(check_search(&q, AUTO_ONLY) > 0);
}

TEST(many_guides_go_by_seeds) {
    seed_random(13);
    for (size_t i = scaled(12); i > 0; i--) {
        flavour f = {.units = (hf_units)(i % 3),
                     .in_pattern = "ACGT",
                     .in_text = i % 2 ? "ACGTACGTACGTNé" : "ACGT"};
        /* Enough damaged copies that every kind of edit meets every place in a seed. */
        search q = planted_search(f, (planting){.patterns = 60,
                                                .length = 22,
                                                .extra_length = 3,
                                                .errors = 3,
                                                .copies = 150,
                                                .longest_gap = 3});
        hf_matcher *matcher = compile_or_fail(q.patterns, q.count, &q.options);
        assert_string_equal(hf_matcher_info(matcher)->engine, "auto/seeds");
        hf_matcher_free(matcher);
        check_search(&q, AUTO_ONLY);
    }
}

TEST(more_hits_than_one_range_holds) {
    fill_repeating(text, 20000, "aaab");
    const hf_pattern two[] = {pattern_of("aaabaa"), pattern_of("abaaab")};
    search q = {two, 2, with(HF_BYTES, 3, 0), text, 20000};
    q.options.flags = HF_ALL_ENDS;
    assert_true(check_search(&q, EDIT_ENGINES) > 39000);
}

static hit_list hits_of(const search *q, hf_matcher **matcher) {
    hit_list found = {0};
    *matcher = compile_or_fail(q->patterns, q->count, &q->options);
    assert_int_equal(hf_scan(*matcher, q->text, q->size, collect_hits, &found), HF_OK);
    return found;
}

TEST(raising_k_never_loses_a_hit) {
    seed_random(14);
    for (size_t i = scaled(500); i > 0; i--) {
        search q = planted(flavours[i % FLAVOUR_COUNT], 2, 12, random_below(5), 60);
        hf_matcher *strict, *loose;
        hit_list fewer = hits_of(&q, &strict);
        ++*(q.options.max_mismatches ? &q.options.max_mismatches : &q.options.max_edits);
        hit_list more = hits_of(&q, &loose);
        size_t kept = 0;
        for (size_t j = 0; j < more.count && kept < fewer.count; j++)
            kept += memcmp(&more.hits[j], &fewer.hits[kept], sizeof(hf_hit)) == 0;
        assert_int_equal(kept, fewer.count);
        free(fewer.hits);
        free(more.hits);
        hf_matcher_free(strict);
        hf_matcher_free(loose);
    }
}

static uint32_t take_unit(hf_pattern *rest) {
    assert_true(rest->size > 0);
    utf8_unit unit = utf8_decode(rest->data, rest->size);
    *rest = (hf_pattern){(const uint8_t *)rest->data + unit.size, rest->size - unit.size};
    return unit.code;
}

static size_t replay(const char *cigar, hf_pattern pattern, hf_pattern matched) {
    size_t distance = 0;
    for (char *move; *cigar; cigar = move + 1) {
        for (size_t run = strtoul(cigar, &move, 10); run > 0; run--) {
            uint32_t in_pattern = *move == 'D' ? UINT32_MAX : take_unit(&pattern);
            uint32_t in_text = *move == 'I' ? UINT32_MAX : take_unit(&matched);
            assert_int_equal(in_pattern == in_text, *move == '=');
            distance += *move != '=';
        }
    }
    assert_int_equal(pattern.size + matched.size, 0);
    return distance;
}

static hf_pattern reverse_complement(hf_pattern letters) {
    static char out[200];
    for (size_t i = 0; i < letters.size; i++)
        out[i] = strchr("ATACGC", ((const char *)letters.data)[letters.size - 1 - i])[1];
    return (hf_pattern){out, letters.size};
}

TEST(each_cigar_replays) {
    seed_random(15);
    size_t replayed = 0;
    for (size_t i = scaled(600); i > 0; i--) {
        flavour f = i % 6 < 5 ? flavours[i % 6] : (flavour){HF_DNA, "ACGT", "ACGT"};
        size_t m = random_between(2, 70);
        search q = planted(f, 2, m, random_below(m / 2), 60);
        hf_matcher *matcher;
        hit_list found = hits_of(&q, &matcher);
        for (const hf_hit *hit = found.hits; hit && hit < found.hits + found.count; hit++) {
            char cigar[HF_CIGAR_SIZE];
            hf_pattern matched = {q.text + hit->start, hit->end - hit->start};
            assert_int_equal(hf_cigar(matcher, hit, matched.data, cigar), HF_OK);
            if (hit->strand == HF_MINUS && strspn(matched.data, "ACGT") < matched.size) continue;
            if (hit->strand == HF_MINUS) matched = reverse_complement(matched);
            assert_int_equal(replay(cigar, q.patterns[hit->pattern], matched), hit->distance);
            replayed++;
        }
        free(found.hits);
        hf_matcher_free(matcher);
    }
    assert_true(replayed > 0);
}

TEST(a_separator_settles_a_stream) {
    hf_options options = with(HF_UTF8, 2, 0);
    options.separator = '\n';
    hf_matcher *matcher = compile_or_fail(&(hf_pattern){"marble", 6}, 1, &options);
    hf_stream *stream;
    uint64_t hits = 0;
    assert_int_equal(hf_stream_open(matcher, &stream), HF_OK);
    hf_stream_write(stream, "marbl", 5, count_hits, &hits);
    assert_int_equal(hits, 0);
    hf_stream_write(stream, "\n", 1, count_hits, &hits);
    assert_int_equal(hits, 1);
    hf_stream_free(stream);
    hf_matcher_free(matcher);
}

RUN_TESTS(cmocka_unit_test(known_examples), cmocka_unit_test(hits_that_share_a_start_are_one),
          cmocka_unit_test(the_memory_limit_covers_the_pieces_too), cmocka_unit_test(dna_examples),
          cmocka_unit_test(every_short_pattern_in_every_short_text),
          cmocka_unit_test(random_short_patterns), cmocka_unit_test(lengths_around_lanes_and_words),
          cmocka_unit_test(long_texts), cmocka_unit_test(the_largest_promised_pattern),
          cmocka_unit_test(many_guides_go_by_seeds),
          cmocka_unit_test(more_hits_than_one_range_holds),
          cmocka_unit_test(raising_k_never_loses_a_hit), cmocka_unit_test(each_cigar_replays),
          cmocka_unit_test(a_separator_settles_a_stream))
