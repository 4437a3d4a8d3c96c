/* One exact pattern: every engine and instruction set against the oracle. */
#include "support/check.h"

enum { ENGINES = AUTO_ONLY | CLASSIC_ENGINES };
static const hf_options plain = HF_OPTIONS_INIT;

TEST(textbook_examples) {
    check_example("abba", "baabbabbaaba", plain, ENGINES, "[2,6) [5,9)");
    check_example("aabab", "aaababaabaababaab", plain, ENGINES, "[1,6) [9,14)");
    check_example("ababaca", "abababacaba", plain, ENGINES, "[2,9)");
    check_example("nano", "banananona", plain, ENGINES, "[4,8)");
    check_example("AB", "ABAABBB", plain, ENGINES, "[0,2) [3,5)");
    check_example("AABA", "AABAACAADAABAABA", plain, ENGINES, "[0,4) [9,13) [12,16)");
    check_example("ell", "Hello, world", plain, ENGINES, "[1,4)");
    check_example("Helo", "Hello, world", plain, ENGINES, "");
    check_example("GCTA", "GTGCTATGCTGATGCTGACTTATATGCTACGTTTCGGCTATC", plain, ENGINES,
                  "[2,6) [25,29) [36,40)");
}

TEST(overlap_words_and_records) {
    hf_options o = plain;
    check_example("tot", "tototot", o, ENGINES, "[0,3) [2,5) [4,7)");
    o.report = HF_NO_OVERLAP;
    check_example("tot", "tototot", o, ENGINES, "[0,3) [4,7)");
    o.flags = HF_WHOLE_WORD;
    check_example("pin", "pins pin", o, ENGINES, "[5,8)");
    o.separator = '\n';
    o.flags = HF_WHOLE_RECORD | HF_CRLF;
    check_example("fig", "fig\r\nfigs\nfig", o, ENGINES, "[0,3) [10,13)");
    o.flags = 0;
    o.report = HF_RECORDS;
    check_example("tot", "a tototot\nno\ntot", o, ENGINES, "[0,9) [13,16)");
}

TEST(every_short_pattern_in_every_short_text) {
    uint8_t letters[4];
    for (size_t m = 1; m <= sizeof letters; m++) {
        for (size_t number = 0; number < (size_t)1 << m; number++) {
            spell_number(letters, m, "ab", number);
            search q = {.patterns = &(hf_pattern){.data = letters, .size = m},
                        .count = 1,
                        .options = plain};
            check_all_texts(&q, ENGINES, "ab", 9);
            q.options.report = HF_NO_OVERLAP;
            check_all_texts(&q, ENGINES, "abc", 6);
        }
    }
}

static size_t check_random_search(size_t text_units, size_t pattern_bytes, unsigned engines) {
    static const char *const alphabets[] = {"ab",
                                            "aaaaaaab",
                                            "ACGT",
                                            "abAB _\n\r",
                                            "aa \n",
                                            "the quick brown fox\n",
                                            "kKKsSſ σςΣȺⱥ\n\xff\x82\xe2",
                                            "лунаЛУНА ёЁ\n"};
    static uint8_t text[400000];
    const char *alphabet = alphabets[random_below(COUNT_OF(alphabets))];
    size_t size = random_text(text, alphabet, random_between(1, text_units));
    size_t start = random_below(size);
    hf_pattern pattern = {.data = text + start,
                          .size = random_between(1, min_size(size - start, pattern_bytes))};
    for (size_t copies = random_below(8); copies > 0; copies--)
        memmove(text + random_below(size - pattern.size + 1), pattern.data, pattern.size);
    search q = {.patterns = &pattern, .count = 1, .options = plain, .text = text, .size = size};
    q.options.units = one_in(2) ? HF_UTF8 : HF_BYTES;
    if (!one_in(4)) random_rules(&q.options);
    if (memchr(pattern.data, '\n', pattern.size) && !(q.options.flags & HF_CROSS_RECORDS))
        q.options.separator = HF_NO_SEPARATOR;
    return check_search(&q, engines);
}

TEST(random_short_texts) {
    seed_random(1);
    size_t hits = 0, rounds = scaled(4000);
    for (size_t i = 0; i < rounds; i++)
        hits += check_random_search(300, one_in(2) ? 4 : 70, ENGINES);
    assert_true(hits > rounds);
}

TEST(random_long_texts) {
    seed_random(2);
    size_t hits = 0, rounds = scaled(400);
    for (size_t i = 0; i < rounds; i++)
        hits += check_random_search(90000, (size_t)4 << random_below(12), AUTO_ONLY);
    assert_true(hits > rounds);
}

/* These exhaust the budgets, so the search moves between its methods with hits at the seams. */
TEST(repetitive_texts) {
    static const char *const periods[] = {"a", "ab", "aab", "abcabd", "aaaaaaaaaaaaaaaaaaaaaaab"};
    static uint8_t text[40000], letters[300];
    seed_random(3);
    for (size_t i = scaled(120); i > 0; i--) {
        fill_repeating(text, sizeof text, periods[random_below(COUNT_OF(periods))]);
        if (one_in(3)) fill_fibonacci(text, sizeof text);
        size_t m = random_between(5, sizeof letters);
        memcpy(letters, text + random_below(50), m);
        if (one_in(3)) letters[random_below(m)] ^= 3;
        for (size_t j = random_below(30); j > 0; j--) text[random_below(sizeof text)] ^= 3;
        memcpy(text + random_below(sizeof text - m), letters, m);
        search q = {.patterns = &(hf_pattern){.data = letters, .size = m},
                    .count = 1,
                    .options = plain,
                    .text = text,
                    .size = sizeof text};
        q.options.report = one_in(3) ? HF_NO_OVERLAP : HF_EVERY_HIT;
        assert_true(check_search(&q, AUTO_ONLY) > 0);
    }
}

/* The rare a and d are probed first. Near misses then teach the search to probe b, more than once
 * in a batch; that must not pass for probing all four letters when the near misses change. */
TEST(probes_learnt_from_misses_invent_no_hit) {
    static uint8_t text[60000];
    fill_repeating(text, 30000, "a.cd bbbbcccc................................................");
    fill_repeating(text + 30000, 30000,
                   "ab.d bbbbcccc................................................");
    search q = {.patterns = &(hf_pattern){.data = "abcd", .size = 4},
                .count = 1,
                .options = plain,
                .text = text,
                .size = sizeof text};
    assert_int_equal(check_search(&q, AUTO_ONLY), 0);
}

/* Short patterns are verified by two loads, which must cover every byte at every length. */
TEST(a_near_miss_in_any_one_byte_is_no_hit) {
    enum { LONGEST = 18, COPIES = 1000 };
    static const char letters[] = "abcdefghijklmnopqr";
    static uint8_t text[LONGEST * COPIES];
    for (size_t m = 2; m <= LONGEST; m++) {
        for (size_t wrong = 0; wrong < m; wrong++) {
            for (size_t copy = 0; copy < COPIES; copy++) {
                memcpy(text + copy * m, letters, m);
                if (copy % 2) text[copy * m + wrong] = '.';
            }
            search q = {.patterns = &(hf_pattern){.data = letters, .size = m},
                        .count = 1,
                        .options = plain,
                        .text = text,
                        .size = COPIES * m};
            assert_int_equal(check_search(&q, AUTO_ONLY), COPIES / 2);
        }
    }
}

TEST(no_read_past_a_guard_page) {
    const hf_pattern patterns[] = {
        {.data = "q\0", .size = 2}, {.data = "\0\0\0", .size = 3}, {.data = "qqr", .size = 3}};
    uint8_t text[130];
    memset(text, 'q', sizeof text);
    for (size_t size = 1; size <= sizeof text; size++)
        for (size_t p = 0; p < COUNT_OF(patterns); p++)
            assert_int_equal(check_search(&(search){.patterns = &patterns[p],
                                                    .count = 1,
                                                    .options = plain,
                                                    .text = text,
                                                    .size = size},
                                          ENGINES),
                             0);
}

RUN_TESTS(cmocka_unit_test(textbook_examples), cmocka_unit_test(overlap_words_and_records),
          cmocka_unit_test(every_short_pattern_in_every_short_text),
          cmocka_unit_test(random_short_texts), cmocka_unit_test(random_long_texts),
          cmocka_unit_test(repetitive_texts),
          cmocka_unit_test(probes_learnt_from_misses_invent_no_hit),
          cmocka_unit_test(a_near_miss_in_any_one_byte_is_no_hit),
          cmocka_unit_test(no_read_past_a_guard_page))
