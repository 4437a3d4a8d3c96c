/* Ignoring case for one pattern, in texts so long that most of them is never folded. */
#include "common/unicode.h"
#include "common/utf8.h"
#include "lib/matcher/matcher.h"
#include "support/check.h"

enum { LONG_TEXT = 24000, LONGEST_WORD = 200 /* bytes */ };

static hf_options ignoring_case(void) {
    hf_options options = HF_OPTIONS_INIT;
    options.units = HF_UTF8;
    options.flags = HF_IGNORE_CASE;
    return options;
}

static size_t put_character(uint8_t *out, uint32_t code) {
    return (size_t)utf8proc_encode_char((int32_t)code, out);
}

/* This holds the sieve's tables to the Unicode version that the library is built with. */
TEST(no_character_hides_a_hit_from_the_sieve) {
    static uint8_t text[6000];
    hf_options options = ignoring_case();
    size_t sifted = 0;
    for (uint32_t code = 1; code < UTF8_INVALID; code++) {
        if (unicode_fold(code) == code) continue;
        uint8_t word[16] = "12";
        size_t size = 2 + put_character(word + 2, code);
        word[size++] = '3';

        memset(text, '.', sizeof text);
        memcpy(text + sizeof text / 2 + code % 128, word, size);
        FOR_EACH_ISA {
            hf_pattern pattern = {.data = word, .size = size};
            hf_matcher *matcher = compile_or_fail(&pattern, 1, &options);
            uint64_t count;
            assert_int_equal(hf_count(matcher, text, sizeof text, &count), HF_OK);
            if (count != 1) fail_msg("U+%04X is missed on %s", code, matcher->info.isa);
            sifted += matcher->has_sieve;
            hf_matcher_free(matcher);
        }
    }
    assert_true(sifted >= 26 + 30 + 32);
}

/* Each row is one letter in its three spellings. The last rows do not suit a sieve. */
static const uint32_t spellings[][3] = {
    {'a', 'A', 'a'},       {'b', 'B', 'B'},        {'k', 'K', 0x212A},     {'s', 'S', 0x17F},
    {0xE5, 0xC5, 0x212B},  {0x43E, 0x41E, 0x1C82}, {0x44F, 0x42F, 0x44F},  {0x4E2D, 0x4E2D, 0x4E2D},
    {0x451, 0x401, 0x451}, {0x3C3, 0x3A3, 0x3C2},  {0x2C65, 0x23A, 0x23A},
};

static size_t spell(const size_t *letters, size_t count, uint8_t *out) {
    size_t size = 0;
    for (size_t i = 0; i < count; i++)
        size += put_character(out + size, spellings[letters[i]][random_below(3)]);
    return size;
}

/* Filler with a few line ends, and the word in bursts that lie near each other or far apart. */
static size_t plant(const size_t *letters, size_t count, uint8_t *text) {
    size_t line = one_in(2) ? 60 : 5000, size = 0;
    while (size < LONG_TEXT - LONGEST_WORD) {
        size_t gap = one_in(3) ? random_below(7000) : random_below(3);
        for (; gap > 0 && size < LONG_TEXT - LONGEST_WORD; gap--)
            text[size++] = one_in(line) ? '\n' : (uint8_t) " x\r"[random_below(3)];
        size += spell(letters, one_in(4) ? random_below(count) : count, text + size);
    }
    return size;
}

TEST(sifted_searches_agree_with_the_oracle) {
    static const hf_report reports[] = {HF_EVERY_HIT, HF_NO_OVERLAP, HF_RECORDS};
    static uint8_t text[LONG_TEXT];
    size_t hits = 0;
    for (size_t round = 0; round < scaled(300); round++) {
        size_t letters[30] = {0}, count = random_between(3, one_in(5) ? COUNT_OF(letters) : 7);
        size_t first = random_below(8), kinds = random_between(1, COUNT_OF(spellings) - first);
        for (size_t i = 0; i < count; i++) letters[i] = first + random_below(kinds);

        uint8_t word[LONGEST_WORD];
        hf_pattern pattern = {.data = word, .size = spell(letters, count, word)};
        search q = {.patterns = &pattern, .count = 1, .options = ignoring_case(), .text = text};
        q.size = plant(letters, count, text);
        q.options.report = reports[round % COUNT_OF(reports)];
        if (!one_in(4)) q.options.separator = '\n';
        if (q.options.separator == '\n' && one_in(3)) q.options.flags |= HF_CRLF;
        if (one_in(4)) q.options.flags |= HF_WHOLE_WORD;
        hits += check_search(&q, AUTO_ONLY);
    }
    assert_true(hits > 0);
}

RUN_TESTS(cmocka_unit_test(no_character_hides_a_hit_from_the_sieve),
          cmocka_unit_test(sifted_searches_agree_with_the_oracle))
