/* Texts that change character, one after another through the same streams. */
#include "common/utf8.h"
#include "support/check.h"
#include "support/structured.h"

enum { TEXTS = 4, LONGEST_TEXT = 60000, MOST_PATTERNS = 400, LONGEST_PATTERN = 400 };

static uint8_t texts[TEXTS][LONGEST_TEXT], letters[MOST_PATTERNS][LONGEST_PATTERN];
static size_t sizes[TEXTS];
static hf_pattern patterns[MOST_PATTERNS];

typedef struct {
    size_t longest_text; /* bytes */
    size_t patterns;
    size_t shortest, longest; /* of the patterns, in bytes */
    uint32_t edits, mismatches;
    unsigned engines;
} trial;

/* A stretch of any of the texts, so that it is common in some passages and absent from others. */
static hf_pattern draw_pattern(uint8_t *out, const trial *t, hf_units units) {
    size_t which = random_below(TEXTS), size = random_between(t->shortest, t->longest);
    memcpy(out, texts[which] + random_below(sizes[which] - size), size);
    if (one_in(4)) out[random_below(size)] = 'g';

    for (size_t i = 0; i < size; i++) {
        if (units == HF_DNA && !strchr("ACGTacgt", out[i])) out[i] = 'A';
        if (out[i] == '\n') out[i] = ' ';
    }
    return (hf_pattern){.data = out, .size = size};
}

static search draw_search(const trial *t) {
    search q = {.patterns = patterns, .count = t->patterns, .options = HF_OPTIONS_INIT};
    q.options.units = (hf_units)random_below(3);
    if (!one_in(4)) random_rules(&q.options);
    if (q.options.units == HF_UTF8 && one_in(2)) q.options.flags |= HF_IGNORE_CASE;

    for (size_t i = 0; i < TEXTS; i++) {
        sizes[i] = random_between(LONGEST_PATTERN + 1, t->longest_text);
        structured_text(texts[i], sizes[i], q.options.units);
    }

    size_t most_errors = SIZE_MAX;
    for (size_t p = 0; p < q.count; p++) {
        patterns[p] = draw_pattern(letters[p], t, q.options.units);
        most_errors = min_size(most_errors, utf8_count_units(letters[p], patterns[p].size) / 3);
    }
    q.options.max_edits = (uint32_t)min_size(t->edits, most_errors);
    q.options.max_mismatches = (uint32_t)min_size(t->mismatches, most_errors);
    return q;
}

static size_t run_trial(trial t) {
    search q = draw_search(&t);
    stream_set set;
    open_streams(&set, &q, q.options.flags & HF_AMBIGUOUS_TEXT ? AUTO_ONLY : t.engines);

    size_t hits = 0;
    for (size_t i = 0; i < TEXTS; i++) {
        q.text = texts[i];
        q.size = sizes[i];
        hits += check_streams(&set, &q);
    }
    close_streams(&set);
    return hits;
}

TEST(one_pattern) {
    seed_random(31);
    size_t hits = 0;
    for (size_t round = 2 + scaled(100); round > 0; round--)
        hits += run_trial((trial){.longest_text = LONGEST_TEXT,
                                  .patterns = 1,
                                  .shortest = 2,
                                  .longest = one_in(3) ? LONGEST_PATTERN : 12,
                                  .engines = AUTO_ONLY});
    assert_true(hits > 0);
}

TEST(sets) {
    seed_random(32);
    size_t hits = 0;
    for (size_t round = 2 + scaled(30); round > 0; round--) {
        bool many = one_in(4);
        hits += run_trial((trial){.longest_text = many ? 8000 : 40000,
                                  .patterns = many ? MOST_PATTERNS : random_between(2, 30),
                                  .shortest = random_between(2, 10),
                                  .longest = one_in(3) ? 200 : 16,
                                  .engines = SET_ENGINES});
    }
    assert_true(hits > 0);
}

TEST(edits) {
    seed_random(33);
    size_t hits = 0;
    for (size_t round = 2 + scaled(16); round > 0; round--) {
        bool many = one_in(4);
        hits += run_trial((trial){.longest_text = many ? 5000 : 30000,
                                  .patterns = many ? 40 : random_between(1, 3),
                                  .shortest = 12,
                                  .longest = one_in(4) ? 80 : 24,
                                  .edits = (uint32_t)random_between(1, 4),
                                  .engines = one_in(3) ? EDIT_ENGINES : AUTO_ONLY});
    }
    assert_true(hits > 0);
}

TEST(mismatches) {
    seed_random(34);
    size_t hits = 0;
    for (size_t round = 2 + scaled(16); round > 0; round--) {
        bool many = one_in(3);
        hits += run_trial((trial){.longest_text = many ? 8000 : 40000,
                                  .patterns = many ? 100 : random_between(1, 3),
                                  .shortest = 16,
                                  .longest = 24,
                                  .mismatches = (uint32_t)random_between(1, 3),
                                  .engines = MISMATCH_ENGINES});
    }
    assert_true(hits > 0);
}

RUN_TESTS(cmocka_unit_test(one_pattern), cmocka_unit_test(sets), cmocka_unit_test(edits),
          cmocka_unit_test(mismatches))
