/* Sets of exact patterns against the oracle, with sets built to defeat each filter. */
#include "support/check.h"

#include <stdio.h>

static const hf_options plain = HF_OPTIONS_INIT;
static uint8_t text[200000], pool[1 << 20];
static hf_pattern patterns[8000];

TEST(known_examples) {
    hf_options o = plain;
    check_example("sun|sunflower|flow|low", "sunflower", o, SET_ENGINES,
                  "[0,3) [0,9)#1 [3,7)#2 [4,7)#3");
    check_example("ab|b|ab", "ab", o, SET_ENGINES, "[0,2) [0,2)#2 [1,2)#1");
    check_example("", "anything", o, SET_ENGINES, "");
    o.report = HF_NO_OVERLAP;
    check_example("carpet|arp", "carpe", o, SET_ENGINES, "[1,4)#1");
    check_example("car|carp|carp|pe", "carpe", o, SET_ENGINES, "[0,4)#1");
    o.units = HF_UTF8;
    o.flags = HF_IGNORE_CASE;
    check_example("луна|φως", "ЛУНА ΦΩΣ", o, SET_ENGINES, "[0,8) [9,15)#1");
}

TEST(every_small_set_in_every_short_text) {
    static const char *const words[] = {"a", "b", "aa", "ab", "ba", "aab", "aba", "bab", "abab"};
    for (size_t chosen = 3; chosen < (size_t)1 << COUNT_OF(words); chosen++) {
        search q = {.patterns = patterns, .count = 0, .options = plain};
        for (size_t i = COUNT_OF(words); i-- > 0;)
            if (chosen >> i & 1) patterns[q.count++] = pattern_of(words[i]);
        q.options.report = chosen % 3 ? HF_EVERY_HIT : HF_NO_OVERLAP;
        check_all_texts(&q, SET_ENGINES, "ab", 6);
    }
}

/* Pieces of the text, some with one byte changed, none with a newline. */
static size_t draw_patterns(size_t size, size_t count, size_t shortest, size_t longest) {
    uint8_t *out = pool;
    for (size_t p = 0; p < count; p++) {
        size_t m = min_size(random_between(shortest, longest), size);
        if (p < 3 && one_in(4)) m = random_between(1, m);
        memcpy(out, text + random_below(size - m + 1), m);
        if (one_in(3)) out[random_below(m)] ^= 3;
        for (size_t i = 0; i < m; i++) out[i] = out[i] == '\n' ? ' ' : out[i];
        patterns[p] = (hf_pattern){.data = out, .size = m};
        out += m;
    }
    return count;
}

static size_t check_random_set(size_t units, size_t most_patterns, size_t least_length) {
    static const char *const alphabets[] = {
        "abc",          "ACGT", "abAB _\n\r", "the quick brown fox\n", "kKKsSſ σςΣȺⱥ\n\xff\x82\xe2",
        "лунаЛУНА ёЁ\n"};
    size_t size = random_text(text, alphabets[random_below(COUNT_OF(alphabets))], units);
    size_t shortest = least_length + random_below(one_in(3) ? 70 : 8);
    size_t count = draw_patterns(size, random_between(most_patterns / 4 + 1, most_patterns),
                                 shortest, shortest + random_below(one_in(2) ? 3 : 30));
    search q = {.patterns = patterns, .count = count, .options = plain, .text = text, .size = size};
    q.options.units = one_in(2) ? HF_UTF8 : HF_BYTES;
    if (!one_in(3)) random_rules(&q.options);
    return check_search(&q, SET_ENGINES);
}

TEST(random_sets) {
    seed_random(6);
    size_t hits = 0;
    for (size_t i = scaled(2500); i > 0; i--)
        hits += check_random_set(random_between(1, 400), (size_t)2 << random_below(6), 1);
    for (size_t i = scaled(60); i > 0; i--) hits += check_random_set(40000, one_in(2) ? 8 : 80, 3);
    for (size_t i = scaled(16); i > 0; i--) hits += check_random_set(5000, COUNT_OF(patterns), 4);
    assert_true(hits > 1000);
}

/* Every start passes every filter and matches far, so the automaton takes over and hands back. In
 * the larger sets it holds only the long keys. */
TEST(repetitive_sets) {
    seed_random(7);
    for (size_t round = scaled(24); round > 0; round--) {
        size_t size = 24000, longest = round % 8 == 1 ? 20000 : 150;
        fill_repeating(text, size, one_in(2) ? "a" : "aab");
        if (one_in(3)) fill_fibonacci(text, size);
        for (size_t i = random_below(4); i > 0; i--) text[random_below(size)] = '\n';
        search q = {.patterns = patterns,
                    .count = draw_patterns(size, longest > 150 ? 32 : 12, 2, longest),
                    .options = plain,
                    .text = text,
                    .size = size};
        patterns[0].size = min_size(patterns[0].size, 5);
        q.options.separator = '\n';
        q.options.report = one_in(2) ? HF_EVERY_HIT : one_in(4) ? HF_RECORDS : HF_NO_OVERLAP;
        assert_true(check_search(&q, SET_ENGINES) > 0);
    }
}

/* Dozens of prefixes and suffixes of a few stretches of a repetitive text, under every rule: long
 * chains have short cuts, and keys that end together another way of running the automaton. */
TEST(nested_sets) {
    static const char *const alphabets[] = {"a", "ab", "aa ", "a \r\n", "яЯ \xd1", "aK\u212A_ "};
    seed_random(9);
    size_t hits = 0;
    for (size_t round = scaled(300); round > 0; round--) {
        const char *alphabet = alphabets[random_below(COUNT_OF(alphabets))];
        char period[32] = {0};
        random_text((uint8_t *)period, alphabet, random_between(1, 4));
        size_t size = random_between(300, one_in(8) ? 6000 : 600);
        fill_repeating(text, size, period);
        if (one_in(4)) fill_fibonacci(text, size);
        for (size_t i = random_below(size / 40); i > 0; i--)
            random_text(text + random_below(size), one_in(2) ? alphabet : " \nb", 1);

        search q = {.patterns = patterns, .options = plain, .text = text, .size = size};
        for (size_t stretches = random_between(1, 3); stretches > 0; stretches--) {
            const uint8_t *stretch = text + random_below(size - 120);
            for (size_t m = 1; m < 120; m += random_between(1, 3)) {
                size_t skipped = stretches == 2 ? 120 - m : 0;
                patterns[q.count++] = (hf_pattern){.data = stretch + skipped, .size = m};
            }
        }

        q.options.units = one_in(2) ? HF_UTF8 : HF_BYTES;
        random_rules(&q.options);
        if (one_in(2)) q.options.flags |= HF_WHOLE_WORD;
        allow_newlines_in_patterns(&q);
        hits += check_search(&q, SET_ENGINES);
    }
    assert_true(hits > 1000);
}

/* The same low nibbles defeat the buckets, and one long prefix defeats the grams and the table. */
TEST(keys_that_filters_cannot_tell_apart) {
    seed_random(8);
    size_t size = random_text(text, "aqAQ1!", 30000);
    assert_true(check_search(&(search){.patterns = patterns,
                                       .count = draw_patterns(size, 8, 7, 9),
                                       .options = plain,
                                       .text = text,
                                       .size = size},
                             SET_ENGINES) > 0);
    const char *prefix = "https://www.example.org/a/long/shared/path/";
    size = 0;
    for (size_t p = 0; p < 1500; p++) {
        char *url = (char *)pool + 64 * p;
        patterns[p] =
            (hf_pattern){.data = url, .size = (size_t)sprintf(url, "%s%zu", prefix, 3 * p)};
        if (p < 200)
            size += (size_t)sprintf((char *)text + size, "%s%zu ", prefix, random_below(5000));
    }
    assert_true(
        check_search(
            &(search){
                .patterns = patterns, .count = 1500, .options = plain, .text = text, .size = size},
            SET_ENGINES) > 0);
}

TEST(a_million_identifiers) {
    enum { COUNT = 1000000, LENGTH = 9 };
    char *names = malloc((size_t)COUNT * LENGTH + 1);
    hf_pattern *list = malloc(COUNT * sizeof *list);
    for (size_t i = 0; i < COUNT; i++)
        list[i] = (hf_pattern){.data = names + i * LENGTH,
                               .size = (size_t)sprintf(names + i * LENGTH, "id%07zu", i)};
    hf_options options = plain;
    options.memory_limit = 64 * MIB;
    for (options.flags = 0; options.flags <= HF_IGNORE_CASE; options.flags++) {
        hf_matcher *matcher = compile_or_fail(list, COUNT, &options);
        hit_list found = {0};
        hf_scan(matcher, "x id0765432 id1000000", 21, collect_hits, &found);
        assert_int_equal(found.count, 1);
        assert_memory_equal(found.hits, &((hf_hit){.start = 2, .end = 11, .pattern = 765432}),
                            sizeof(hf_hit));
        free(found.hits);
        hf_matcher_free(matcher);
    }
    free(list);
    free(names);
}

static void expect_after(hf_stream *stream, const char *piece, uint64_t new_hits) {
    uint64_t hits = 0;
    assert_int_equal(hf_stream_write(stream, piece, strlen(piece), count_hits, &hits), HF_OK);
    assert_int_equal(hits, new_hits);
}

TEST(a_stream_holds_a_hit_only_while_an_earlier_one_may_come) {
    const hf_pattern words[] = {pattern_of("sun"), pattern_of("sunflower"), pattern_of("low")};
    hf_options options = plain;
    for (options.engine = HF_ENGINE_AUTO; options.engine <= HF_ENGINE_AHO_CORASICK;
         options.engine += HF_ENGINE_AHO_CORASICK) {
        hf_matcher *matcher = compile_or_fail(words, 3, &options);
        hf_stream *stream;
        assert_int_equal(hf_stream_open(matcher, &stream), HF_OK);
        expect_after(stream, "a sun", 1);
        expect_after(stream, "flowe", 0);
        expect_after(stream, "r", 2);
        expect_after(stream, " low", 1);
        expect_after(stream, " sunflow", 1);
        expect_after(stream, "!", 1);
        hf_stream_free(stream);
        hf_matcher_free(matcher);
    }
}

RUN_TESTS(cmocka_unit_test(known_examples), cmocka_unit_test(every_small_set_in_every_short_text),
          cmocka_unit_test(random_sets), cmocka_unit_test(repetitive_sets),
          cmocka_unit_test(nested_sets), cmocka_unit_test(keys_that_filters_cannot_tell_apart),
          cmocka_unit_test(a_million_identifiers),
          cmocka_unit_test(a_stream_holds_a_hit_only_while_an_earlier_one_may_come))
