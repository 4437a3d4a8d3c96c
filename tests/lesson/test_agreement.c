/* On random searches, a lesson's steps and summary agree with each other, and with what the library
 * finds in the user's own bytes. */
#include "lesson/distances.h"
#include "lesson/work.h"
#include "lessons.h"

enum { MOST_PATTERNS = 3, LONGEST_PATTERN = 6, SHORT_TEXT = 40 };

typedef struct {
    uint8_t pattern_bytes[MOST_PATTERNS][LONGEST_PATTERN * UTF8_MAX_SIZE];
    uint8_t text_bytes[LESSON_MOST_TEXT_LETTERS * UTF8_MAX_SIZE];
    hf_pattern patterns[MOST_PATTERNS];
    lesson_config config;
} trial;

static void invent(trial *t, size_t text_letters) {
    static const struct {
        const char *of_patterns, *of_text;
    } alphabets[] = {
        {"a", "aaaaaaab"},      {"ab", "abcccccccccc"}, {"ab", "ab"},        {"abc", "aabbcc\n"},
        {"ab\r", "aabb\r\r\n"}, {"aя中", "aaяя中中\n"}, {"137", "113377\n"},
    };
    size_t choice = random_below(COUNT_OF(alphabets));
    size_t k = one_in(2) ? 0 : random_between(1, 2);
    bool counts_edits = !one_in(3);

    lesson_config *c = &t->config;
    *c = (lesson_config){.patterns = t->patterns, .line_end = '\n', .units = HF_UTF8};
    c->pattern_count = one_in(2) ? 1 : random_between(2, MOST_PATTERNS);
    c->max_edits = counts_edits ? (uint32_t)k : 0;
    c->max_mismatches = counts_edits ? 0 : (uint32_t)k;
    c->all_ends = c->max_edits > 0 && one_in(3);
    c->no_overlap = one_in(3);
    c->has_lines = !one_in(4);
    c->lines_lose_their_cr = c->has_lines && k > 0 && one_in(2);
    c->one_based = one_in(2);
    if (text_letters <= SHORT_TEXT && one_in(4)) c->units = HF_BYTES;

    for (size_t i = 0; i < c->pattern_count; i++) {
        size_t letters = random_between(k + 1, LONGEST_PATTERN);
        t->patterns[i].data = t->pattern_bytes[i];
        t->patterns[i].size =
            random_text(t->pattern_bytes[i], alphabets[choice].of_patterns, letters);
    }
    c->text.data = t->text_bytes;
    c->text.size = random_text(t->text_bytes, alphabets[choice].of_text, text_letters);
}

/* ---- The real search ---- */

typedef struct {
    const lesson *l;
    size_t byte_offsets[LESSON_MOST_TEXT_LETTERS + 1];
    size_t seen;
} real_search;

static int compare_hits(const hf_hit *hits, size_t count, void *context) {
    real_search *real = context;
    for (const hf_hit *hit = hits; hit < hits + count; hit++) {
        assert_true(real->seen < real->l->hits.count);
        const hf_hit *shown = &real->l->hits.at[real->seen++];
        assert_int_equal(real->byte_offsets[shown->start], hit->start);
        assert_int_equal(real->byte_offsets[shown->end], hit->end);
        assert_int_equal(shown->pattern, hit->pattern);
        assert_int_equal(shown->distance, hit->distance);
    }
    return 0;
}

static void assert_hits_are_real(const lesson *l, const lesson_config *c) {
    hf_options options = HF_OPTIONS_INIT;
    options.units = c->units;
    options.max_edits = c->max_edits;
    options.max_mismatches = c->max_mismatches;
    if (c->has_lines) options.separator = c->line_end;
    if (c->lines_lose_their_cr) options.flags |= HF_CRLF;
    if (c->all_ends) options.flags |= HF_ALL_ENDS;
    if (c->no_overlap) options.report = HF_NO_OVERLAP;

    real_search real = {.l = l};
    for (size_t at = 0; at < l->text.length; at++)
        real.byte_offsets[at + 1] = real.byte_offsets[at] + l->letters[l->text.digits[at]].size;

    hf_matcher *matcher = compile_or_fail(c->patterns, c->pattern_count, &options);
    assert_int_equal(hf_scan(matcher, c->text.data, c->text.size, compare_hits, &real), HF_OK);
    assert_int_equal(real.seen, l->hits.count);
    hf_matcher_free(matcher);
}

/* ---- Steps ---- */

static void assert_step_is_true(const lesson *l, const lesson_step *step) {
    assert_true(step->from < step->to && step->to <= l->text.length);
    if (step->matched > 0)
        assert_memory_equal(l->text.digits + step->shift, l->patterns.at[step->pattern].digits,
                            step->matched);

    if (!l->alignments)
        assert_int_equal(strstr(step->note, "; match") != NULL, step->hits.count > 0);
    if (step->kind == LESSON_WINDOW && step->hits.count > 0)
        assert_non_null(strstr(step->note, "accepted"));

    /* Only a long text has more windows than can be joined, so that two may hold the same hit. */
    if (step->kind == LESSON_WINDOW && l->engine == HF_ENGINE_PIGEONHOLE && step->hits.count == 0)
        assert_true(!strstr(step->note, "accepted") || l->text.length > SHORT_TEXT);
    if (step->distances)
        assert_int_equal(step->distances[l->patterns.at[step->pattern].length],
                         strtoul(step->answer, NULL, 10));
}

static void assert_each_hit_is_announced_once(const lesson *l) {
    size_t *announcements = calloc(l->hits.count + 1, sizeof *announcements);
    assert_non_null(announcements);
    for (size_t i = 0; i < l->search.steps.count; i++) {
        const lesson_step *step = &l->search.steps.at[i];
        assert_step_is_true(l, step);
        for (size_t j = 0; j < step->hits.count; j++) announcements[step->hits.at[j]]++;
    }
    for (size_t i = 0; i < l->hits.count; i++) assert_int_equal(announcements[i], 1);
    free(announcements);
}

static size_t count_occurrences(const lesson *l, const uint8_t *digits, size_t length) {
    size_t count = 0;
    for (size_t at = 0; at + length <= l->text.length; at++)
        count += memcmp(l->searched + at, digits, length) == 0;
    return count;
}

/* However dense the hits are, no column and no piece is counted twice. */
static void assert_nothing_is_repeated(const lesson *l) {
    const uint32_t *work = l->search.work.of;
    if (l->engine == HF_ENGINE_MYERS)
        assert_true(work[LESSON_COLUMN] <= l->patterns.count * l->text.length);

    /* The lesson calls skipped exactly the letters for which the library makes no column. */
    size_t searched = 0;
    for (size_t i = 0; l->engine == HF_ENGINE_MYERS && i < l->patterns.count; i++)
        for (size_t at = 0; at < l->text.length; at++)
            searched += l->searched[at] != l->line_end && !lesson_is_in_short_line(l, i, at);
    if (l->engine == HF_ENGINE_MYERS) assert_int_equal(work[LESSON_COLUMN], searched);

    size_t occurrences = 0;
    hf_piece piece;
    for (size_t i = 0; hf_explain_piece(l->matcher, i, &piece) == HF_OK; i++)
        occurrences += count_occurrences(l, l->patterns.at[piece.pattern].digits + piece.from,
                                         piece.to - piece.from);
    assert_int_equal(work[LESSON_PIECE], occurrences);
}

static void assert_steps_add_up(const lesson *l) {
    if (l->search.steps_omitted > 0) return;
    lesson_work counted = {0};
    for (size_t i = 0; i < l->search.steps.count; i++) {
        const lesson_step *step = &l->search.steps.at[i];
        if (step->kind == LESSON_OUTPUT) continue;
        assert_int_equal(step->work.of[step->kind], ++counted.of[step->kind]);
        if (step->kind == LESSON_HASH && step->is_spurious) counted.of[LESSON_SPURIOUS_HITS]++;
    }

    /* Pigeonhole's columns are counted but not shown. */
    if (l->engine == HF_ENGINE_PIGEONHOLE)
        counted.of[LESSON_COLUMN] = l->search.work.of[LESSON_COLUMN];
    assert_memory_equal(&counted, &l->search.work, sizeof counted);
}

/* With edits, each cell on a hit's path holds the errors so far. */
static void assert_path_is_true(const lesson *l, size_t index) {
    const hf_hit *hit = &l->hits.at[index];
    lesson_cell cell = {.end = (size_t)hit->start};
    size_t errors = 0;
    for (const char *operation = l->alignments[index].operations; *operation; operation++) {
        cell = lesson_cell_after(cell, *operation);
        errors += *operation != '=';

        uint8_t cells[LESSON_MOST_ROWS];
        lesson_fill_column(l, hit->pattern, cell.end, cells);
        if (l->max_mismatches == 0) assert_int_equal(cells[cell.row], errors);
    }
    assert_true(cell.row == l->patterns.at[hit->pattern].length && cell.end == hit->end);
    assert_int_equal(errors, hit->distance);
}

/* ---- The summary ---- */

static const char *summary_line(const lesson *l, const char *title) {
    for (size_t i = 0; i < l->summary.count; i++)
        if (strncmp(l->summary.at[i], title, strlen(title)) == 0)
            return l->summary.at[i] + strlen(title);
    fail_msg("the summary lacks %s", title);
    return "";
}

static void assert_summary_lists_hits(const lesson *l) {
    assert_int_equal(strtoul(summary_line(l, "Hits:"), NULL, 10), l->hits.count);

    const char *item = summary_line(l, "Shifts:");
    for (size_t i = 0; i < l->hits.count; i++) {
        assert_int_equal(strtoul(item, NULL, 10), l->hits.at[i].start);
        item += strcspn(item, ",");
        assert_int_equal(*item, i + 1 < l->hits.count ? ',' : '\0');
        item++;
    }
}

/* ---- Every engine ---- */

/* The textbooks' bounds, for a text of n letters. */
static void assert_total_is_in_bounds(const lesson *l, size_t total) {
    size_t n = l->text.length;
    if (l->engine == HF_ENGINE_DFA) assert_int_equal(total, n);
    if (l->engine == HF_ENGINE_KMP || l->engine == HF_ENGINE_AHO_CORASICK)
        assert_true(n <= total && total <= 2 * n);
    if (l->engine == HF_ENGINE_PIGEONHOLE) assert_true(total >= n);
    if (l->engine == HF_ENGINE_MYERS) assert_true(total <= l->patterns.count * n);
}

static void check_engine(lesson_config config, const lesson_contender *contender) {
    config.engine = contender->engine;
    if (config.engine != HF_ENGINE_RABIN_KARP) config.modulus = 0;

    lesson *l;
    lesson_error error;
    lesson_status status = lesson_build(&config, &l, &error);
    assert_int_equal(status, contender->refusal ? LESSON_REFUSED : LESSON_OK);
    if (status != LESSON_OK) return;

    assert_hits_are_real(l, &config);
    assert_each_hit_is_announced_once(l);
    assert_steps_add_up(l);
    assert_nothing_is_repeated(l);
    assert_summary_lists_hits(l);
    for (size_t i = 0; l->alignments && i < l->hits.count; i++) assert_path_is_true(l, i);

    assert_int_equal(contender->hits, l->hits.count);
    lesson_work alone = lesson_comparable_work(l);
    assert_memory_equal(&contender->work, &alone, sizeof alone);
    assert_total_is_in_bounds(l, lesson_total_work(&alone));
    lesson_free(l);
}

static void check_trials(size_t rounds, size_t shortest, size_t longest) {
    for (size_t round = 0; round < scaled(rounds); round++) {
        seed_random(round);
        trial t;
        invent(&t, random_between(shortest, longest));
        t.config.modulus = (uint32_t)random_below(8);

        lesson_config all = t.config;
        all.compare_engines = true;
        lesson *l = build_or_fail(&all);
        assert_hits_are_real(l, &all);
        for (size_t i = 0; i < l->comparison.count; i++)
            check_engine(t.config, &l->comparison.at[i]);
        lesson_free(l);
    }
}

TEST(short_texts) {
    check_trials(3000, 0, SHORT_TEXT);
}

TEST(the_longest_texts) {
    check_trials(25, LESSON_MOST_TEXT_LETTERS, LESSON_MOST_TEXT_LETTERS);
}

TEST(steps_past_the_limit_are_counted_and_their_hits_announced) {
    char letters[LESSON_MOST_TEXT_LETTERS + 1] = "";
    memset(letters, 'a', LESSON_MOST_TEXT_LETTERS);
    hf_pattern pattern = {.data = letters, .size = LESSON_MOST_PATTERN_LETTERS};
    lesson_config config = config_for(HF_ENGINE_NAIVE, &pattern, 1, letters);
    lesson *l = build_or_fail(&config);

    size_t shifts = LESSON_MOST_TEXT_LETTERS - pattern.size + 1;
    assert_int_equal(lesson_total_work(&l->search.work), shifts * pattern.size);
    assert_int_equal(l->search.steps.count + l->search.steps_omitted, shifts * pattern.size);
    assert_true(l->search.steps.count < LESSON_MOST_STEPS + shifts);
    assert_int_equal(strtoul(summary_line(l, "Steps left out:"), NULL, 10),
                     l->search.steps_omitted);
    assert_each_hit_is_announced_once(l);
    lesson_free(l);
}

RUN_TESTS(cmocka_unit_test(short_texts), cmocka_unit_test(the_longest_texts),
          cmocka_unit_test(steps_past_the_limit_are_counted_and_their_hits_announced))
