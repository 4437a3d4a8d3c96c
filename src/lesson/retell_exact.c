/* The steps of the engines that allow no errors. */
#include "hashing.h"
#include "letters.h"
#include "retell.h"
#include "tables.h"

#include <inttypes.h>
#include <string.h>

/* The pattern that the step draws has been found whole. That is a hit, unless hits may not overlap
 * and another has won. Repeats of a pattern are hits together. */
static bool announce_occurrence(narrator *n, lesson_step *step) {
    const lesson *l = n->l;
    size_t start = (size_t)step->shift, end = start + l->patterns.at[step->pattern].length;
    for (size_t i = narrator_first_hit_from(n, start);
         i < l->hits.count && l->hits.at[i].start == start; i++)
        if (l->hits.at[i].end == end) narrator_announce(n, step, i);
    return step->hits.count > 0;
}

#define DROPPED "; dropped, as it overlaps a hit"

/* ---- Engines that compare letters ---- */

/* The first `matched` letters of P are known to lie before T[at], and now the next is tried. */
void retell_comparison(narrator *n, const hf_step *report) {
    lesson *l = n->l;
    lesson_word pattern = l->patterns.at[0];
    size_t at = (size_t)report->position, matched = (size_t)report->from;
    bool equal = report->value != 0;

    lesson_step step = lesson_step_on(LESSON_COMPARE, at, at + 1);
    lesson_line_role role = LINE_COMPARES;
    step.shift = lesson_shift_that_aligns(at, matched);
    step.matched = matched + equal;
    step.verdict = equal ? LESSON_GOOD : LESSON_BAD;
    step.is_spurious = n->is_spurious;
    if (l->engine == HF_ENGINE_KMP) {
        step.state = matched;
        step.next = step.matched;
        if (equal) role = LINE_ADVANCES;
    }

    const char *outcome = "";
    if (step.matched == pattern.length) {
        outcome = announce_occurrence(n, &step) ? "; match" : DROPPED;
        role = LINE_REPORTS;
    } else if (!equal && step.is_spurious) {
        outcome = "; spurious hit";
    }

    size_t in_text = lesson_position(l, at), in_pattern = lesson_position(l, matched);
    step.note =
        arena_format(&l->memory, "shift %td: T[%zu] = %s %s P[%zu] = %s%s", step.shift, in_text,
                     lesson_letter_at(l, l->text, at), equal ? "equals" : "differs from",
                     in_pattern, lesson_letter_at(l, pattern, matched), outcome);
    step.question = arena_format(&l->memory, "Does T[%zu] equal P[%zu]?", in_text, in_pattern);
    step.answer = equal ? "yes" : "no";
    narrator_add(n, step, role);
}

static void work_out_hash(narrator *n, lesson_step *step) {
    lesson *l = n->l;
    const uint8_t *digits = l->searched;
    if (step->from > 0) {
        size_t leaving = step->from - 1, entering = step->to - 1;
        const char *sum = lesson_roll_hash(l, &n->hash, digits[leaving], digits[entering]);
        const char *line =
            arena_format(&l->memory, "drop %s, take %s: %s", lesson_letter_at(l, l->text, leaving),
                         lesson_letter_at(l, l->text, entering), sum);
        ARENA_ADD(&l->memory, step->working, line);
        return;
    }

    n->hash = 0;
    for (size_t at = 0; at < step->to; at++) {
        const char *sum = lesson_append_digit(l, &n->hash, digits[at]);
        ARENA_ADD(&l->memory, step->working,
                  arena_format(&l->memory, "take %s: %s", lesson_letter_at(l, l->text, at), sum));
    }
}

/* The window of m letters has been rolled on. The table lights the digit that has just entered. */
void retell_hash(narrator *n, const hf_step *report) {
    lesson *l = n->l;
    lesson_word pattern = l->patterns.at[0];
    size_t start = (size_t)report->position, end = start + pattern.length;
    uint64_t window_hash = report->value, pattern_hash = report->to;
    bool agree = window_hash == pattern_hash;
    n->is_spurious = agree && memcmp(l->searched + start, pattern.digits, pattern.length) != 0;

    lesson_step step = lesson_step_on(LESSON_HASH, start, end);
    step.verdict = agree ? LESSON_GOOD : LESSON_NEUTRAL;
    step.is_spurious = n->is_spurious;
    step.row = l->text.digits[end - 1];
    step.column = DIGITS_DIGIT_COLUMN;
    work_out_hash(n, &step);
    assert(n->hash == window_hash && l->hash.pattern == pattern_hash);

    const char *window = lesson_show_word(l, lesson_subword(l->text, start, end));
    step.note = arena_format(&l->memory,
                             "shift %zu: %s hashes to %" PRIu64 ", the pattern to %" PRIu64 "%s",
                             start, window, window_hash, pattern_hash, agree ? "; compare" : "");
    lesson_ask(l, &step, arena_format(&l->memory, "What does %s hash to?", window), window_hash);
    narrator_add(n, step, start == 0 ? LINE_STARTS : LINE_ADVANCES);
}

/* ---- Engines that change state ----
 *
 * A state stands for the first letters of a pattern, which are also the last that were read. So
 * the picture lays that pattern under the text with those letters ending where reading has got. */

static lesson_step step_between_states(const lesson *l, lesson_step_kind kind, size_t at,
                                       size_t state, size_t next) {
    assert(state < l->nodes.count && next < l->nodes.count);
    lesson_step step = lesson_step_on(kind, at, at + 1);
    step.state = state;
    step.next = next;

    size_t letters_read = kind == LESSON_FALL_BACK ? at : at + 1;
    step.matched = l->nodes.at[next].column;
    step.shift = lesson_shift_that_aligns(letters_read, step.matched);
    if (l->engine == HF_ENGINE_AHO_CORASICK) step.pattern = lesson_pattern_through(l, next);
    return step;
}

/* For a step that has reached an accepting state. Returns the end of its sentence. */
static const char *accept(narrator *n, lesson_step *step) {
    if (announce_occurrence(n, step))
        return arena_format(&n->l->memory, "; match at shift %td", step->shift);
    return DROPPED;
}

/* Shorter patterns may end at T[at] too. The library reports no steps for finding them. */
static void follow_output_links(narrator *n, size_t at, size_t reached) {
    lesson *l = n->l;
    hf_node node;
    for (size_t state = reached;
         hf_explain_node(l->matcher, state, &node) == HF_OK && node.output != 0;
         state = node.output) {
        lesson_step step = step_between_states(l, LESSON_OUTPUT, at, state, node.output);
        step.row = state;
        step.column = TRIE_OUTPUT_COLUMN;
        step.node = reached;
        step.remark = arena_format(&l->memory, "the search stays in state %zu", reached);

        const char *outcome = accept(n, &step);
        step.note =
            arena_format(&l->memory, "output link %zu -> %zu: %s ends here too%s", state, step.next,
                         lesson_show_word(l, l->patterns.at[step.pattern]), outcome);
        narrator_add(n, step, LINE_OF_OUTPUT_LINKS);
    }
}

/* A move reads T[at]. The automaton's table lights the entry used, and the trie's the new node. */
void retell_move(narrator *n, const hf_step *report) {
    lesson *l = n->l;
    size_t at = (size_t)report->position;
    lesson_step step =
        step_between_states(l, LESSON_MOVE_ON, at, (size_t)report->from, (size_t)report->to);
    ARENA_ADD(&l->memory, l->states, step.next);

    if (l->engine == HF_ENGINE_DFA) {
        step.row = step.state;
        step.column = AUTOMATON_FIRST_LETTER_COLUMN + (size_t)l->text.digits[at];
    } else {
        step.row = step.next;
        step.column = TRIE_LETTERS_COLUMN;
    }

    bool accepts = l->nodes.at[step.next].accepts;
    const char *letter = lesson_name_letter(l, 'T', l->text, at);
    const char *outcome = accepts ? accept(n, &step) : "";
    step.note =
        arena_format(&l->memory, "%s: state %zu -> %zu%s", letter, step.state, step.next, outcome);
    if (accepts && l->engine == HF_ENGINE_AHO_CORASICK)
        step.remark = arena_format(&l->memory, "state %zu spells the pattern %s", step.next,
                                   lesson_show_word(l, l->patterns.at[step.pattern]));
    lesson_ask(l, &step,
               arena_format(&l->memory, "Which state follows %zu on %s?", step.state, letter),
               step.next);
    narrator_add(n, step, accepts ? LINE_REPORTS : LINE_ADVANCES);

    if (l->engine == HF_ENGINE_AHO_CORASICK) follow_output_links(n, at, step.next);
}

/* A fall-back reads nothing: it gives up some matched letters, which slides the pattern on. */
void retell_fall_back(narrator *n, const hf_step *report) {
    lesson *l = n->l;
    size_t at = (size_t)report->position;
    lesson_step step =
        step_between_states(l, LESSON_FALL_BACK, at, (size_t)report->from, (size_t)report->to);

    if (l->engine == HF_ENGINE_KMP) {
        assert(step.state > 0);
        step.row = step.state - 1; /* the prefix function begins at q = 1 */
        step.column = PREFIX_BORDER_COLUMN;
    } else {
        step.row = step.state;
        step.column = TRIE_FAILURE_COLUMN;
    }

    step.note = arena_format(&l->memory, "before %s: fall back %zu -> %zu",
                             lesson_name_letter(l, 'T', l->text, at), step.state, step.next);
    lesson_ask(l, &step, arena_format(&l->memory, "To which state does %zu fall back?", step.state),
               step.next);
    narrator_add(n, step, LINE_FALLS_BACK);
}
