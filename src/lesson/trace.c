/* Follows a real search, and retells each step of it.
 *
 * The library reports a step as a kind and a few numbers (hf_step). A lesson's step is a sentence
 * and a picture: the pattern laid under the text at some shift, some letters lit, and perhaps a
 * cell of the table and an edge of the diagram. One function below retells each kind:
 *
 *     naive          compare
 *     kmp            compare, fall back
 *     rabin-karp     hash, compare
 *     dfa            move
 *     aho-corasick   move, fall back
 *     pigeonhole     piece, window
 *     myers          distance, window
 *
 * As in the textbooks, T is the text, P the pattern, m its length, and a shift a start of P in T.
 */
#include "trace.h"

#include "letters.h"
#include "tables.h"

#include <inttypes.h>

/* A step that lights T[from, to), and nothing in the table or the diagram. */
static lesson_step step_on_letters(size_t from, size_t to) {
    return (lesson_step){
        .from = from,
        .to = to,
        .shift = (ptrdiff_t)from,
        .row = LESSON_NOWHERE,
        .column = LESSON_NOWHERE,
        .state = LESSON_NOWHERE,
        .next = LESSON_NOWHERE,
    };
}

/* The shift that puts P[in_pattern] under T[in_text]. */
static ptrdiff_t shift_that_aligns(size_t in_text, size_t in_pattern) {
    return (ptrdiff_t)in_text - (ptrdiff_t)in_pattern;
}

static const char *show_text(lesson *l, size_t from, size_t to) {
    return lesson_show_word(l, lesson_subword(l->text, from, to));
}

/* ---- Engines that compare letters ---- */

/* The first `matched` letters of P are known to lie before T[at], and now the next is tried. */
static lesson_step retell_comparison(lesson *l, const hf_step *report) {
    lesson_word pattern = l->patterns.at[0];
    size_t at = (size_t)report->position, matched = (size_t)report->from;
    bool equal = report->value != 0;

    lesson_step step = step_on_letters(at, at + 1);
    step.shift = shift_that_aligns(at, matched);
    step.verdict = equal ? LESSON_GOOD : LESSON_BAD;
    if (l->engine == HF_ENGINE_KMP) {
        step.state = matched;
        step.next = equal ? matched + 1 : matched;
    }

    const char *outcome = "";
    if (equal && matched + 1 == pattern.length) {
        outcome = "; match";
    } else if (!equal && l->engine == HF_ENGINE_RABIN_KARP) {
        /* It compares only where the hashes agree, so they have misled it. */
        outcome = "; spurious hit";
        l->spurious_hits++;
    }
    step.note = arena_format(&l->memory, "shift %td: T[%zu] = %s %s P[%zu] = %s%s", step.shift, at,
                             lesson_letter_at(l, l->text, at), equal ? "equals" : "differs from",
                             matched, lesson_letter_at(l, pattern, matched), outcome);
    return step;
}

/* The window of m letters has been rolled on. The table lights the digit that has just entered. */
static lesson_step retell_hash(lesson *l, const hf_step *report) {
    size_t start = (size_t)report->position, end = start + l->patterns.at[0].length;
    uint64_t window_hash = report->value, pattern_hash = report->to;
    bool agree = window_hash == pattern_hash;

    lesson_step step = step_on_letters(start, end);
    step.verdict = agree ? LESSON_GOOD : LESSON_NEUTRAL;
    step.row = l->text.digits[end - 1];
    step.column = DIGITS_DIGIT_COLUMN;
    step.note = arena_format(
        &l->memory, "shift %zu: %s hashes to %" PRIu64 ", the pattern to %" PRIu64 "%s", start,
        show_text(l, start, end), window_hash, pattern_hash, agree ? "; compare" : "");
    return step;
}

/* ---- Engines that change state ----
 *
 * A state stands for the first letters of a pattern, which are also the last that were read. So
 * the picture lays that pattern under the text with those letters ending where reading has got. */

/* A node of the trie may begin several patterns; this finds the one at or first below it. */
static size_t pattern_through(const lesson *l, size_t index) {
    hf_node node;
    hf_explain_node(l->matcher, index, &node);
    while (node.pattern == HF_NO_PATTERN) {
        assert(node.children > 0);
        hf_explain_node(l->matcher, node.first_child, &node);
    }
    return node.pattern;
}

static lesson_step step_between_states(const lesson *l, const hf_step *report,
                                       size_t letters_read) {
    size_t at = (size_t)report->position;
    lesson_step step = step_on_letters(at, at + 1);
    step.state = (size_t)report->from;
    step.next = (size_t)report->to;
    assert(step.state < l->nodes.count && step.next < l->nodes.count);

    step.shift = shift_that_aligns(letters_read, l->nodes.at[step.next].column);
    if (l->engine == HF_ENGINE_AHO_CORASICK) step.pattern = pattern_through(l, step.next);
    return step;
}

/* A move reads T[at]. */
static lesson_step retell_move(lesson *l, const hf_step *report) {
    size_t at = (size_t)report->position;
    lesson_step step = step_between_states(l, report, at + 1);
    ARENA_ADD(&l->memory, l->states, step.next);

    step.row = step.state;
    if (l->engine == HF_ENGINE_DFA)
        step.column = AUTOMATON_FIRST_LETTER_COLUMN + (size_t)l->text.digits[at];
    else
        step.column = TRIE_LETTERS_COLUMN;

    writer note = {.memory = &l->memory};
    writer_format(&note, "T[%zu] = %s: state %zu -> %zu", at, lesson_letter_at(l, l->text, at),
                  step.state, step.next);
    if (l->nodes.at[step.next].accepts) {
        step.verdict = LESSON_GOOD;
        writer_format(&note, "; match at shift %td", step.shift);
    }
    step.note = writer_text(&note);
    return step;
}

/* A fall-back reads nothing: it gives up some matched letters, which slides the pattern on. */
static lesson_step retell_fall_back(lesson *l, const hf_step *report) {
    size_t at = (size_t)report->position;
    lesson_step step = step_between_states(l, report, at);

    if (l->engine == HF_ENGINE_KMP) {
        assert(step.state > 0);
        step.row = step.state - 1; /* the prefix function begins at q = 1 */
        step.column = PREFIX_BORDER_COLUMN;
    } else {
        step.row = step.state;
        step.column = TRIE_FAILURE_COLUMN;
    }

    step.note = arena_format(&l->memory, "before T[%zu] = %s: fall back %zu -> %zu", at,
                             lesson_letter_at(l, l->text, at), step.state, step.next);
    return step;
}

/* ---- Engines that allow errors ---- */

static size_t row_of_piece(const lesson *l, size_t pattern, size_t offset) {
    hf_piece piece;
    for (size_t row = 0; hf_explain_piece(l->matcher, row, &piece) == HF_OK; row++)
        if (piece.pattern == pattern && piece.from == offset) return row;
    return LESSON_NOWHERE;
}

/* A piece occurs exactly, so its pattern may lie about there. */
static lesson_step retell_piece(lesson *l, const hf_step *report) {
    size_t offset = (size_t)report->from, length = (size_t)(report->to - report->from);
    size_t at = (size_t)report->position;

    lesson_step step = step_on_letters(at, at + length);
    step.verdict = LESSON_GOOD;
    step.pattern = report->pattern;
    step.shift = shift_that_aligns(at, offset);
    step.row = row_of_piece(l, step.pattern, offset);
    step.column = PIECES_PIECE_COLUMN;
    step.note =
        arena_format(&l->memory, "piece %s occurs at %zu", show_text(l, at, at + length), at);
    return step;
}

static void write_alignment(writer *note, lesson *l, const hf_hit *hit) {
    size_t start = (size_t)hit->start, end = (size_t)hit->end;
    char cigar[HF_CIGAR_SIZE];
    if (hf_cigar(l->matcher, hit, l->text.digits + start, cigar) != HF_OK) {
        l->memory.failed = true; /* the hit is real, so nothing else can have gone wrong */
        return;
    }
    writer_format(note, "; [%zu,%zu) %s at distance %d, aligned %s", start, end,
                  show_text(l, start, end), hit->distance, cigar);
}

/* A stretch of the text has been verified. The step names the hits inside it, and lays the pattern
 * under the last of them. */
static lesson_step retell_window(lesson *l, const hf_step *report) {
    bool accepted = report->value > 0;
    lesson_step step = step_on_letters((size_t)report->from, (size_t)report->to);
    step.verdict = accepted ? LESSON_GOOD : LESSON_BAD;
    step.pattern = report->pattern;

    writer note = {.memory = &l->memory};
    writer_format(&note, "verify [%zu,%zu): %s", step.from, step.to,
                  accepted ? "accepted" : "rejected");
    for (size_t i = 0; i < l->hits.count; i++) {
        const hf_hit *hit = &l->hits.at[i];
        if (hit->pattern != step.pattern || hit->start < step.from || hit->end > step.to) continue;
        write_alignment(&note, l, hit);
        step.shift = (ptrdiff_t)hit->start;
    }
    step.note = writer_text(&note);
    return step;
}

static bool has_hit_ending_at(const lesson *l, size_t pattern, size_t end) {
    for (size_t i = 0; i < l->hits.count; i++)
        if (l->hits.at[i].pattern == pattern && l->hits.at[i].end == end) return true;
    return false;
}

/* One more column of the table of distances is known. It tells where a substring ends but not
 * where it starts, so the pattern is laid to end there too. */
static lesson_step retell_distance(lesson *l, const hf_step *report) {
    size_t end = (size_t)report->position, last = end - 1;
    assert(end > 0);

    lesson_step step = step_on_letters(last, end);
    step.pattern = report->pattern;
    step.shift = shift_that_aligns(end, l->patterns.at[step.pattern].length);
    if (has_hit_ending_at(l, step.pattern, end)) step.verdict = LESSON_GOOD;
    step.note = arena_format(&l->memory, "after T[%zu] = %s: D(%zu) = %" PRIu64, last,
                             lesson_letter_at(l, l->text, last), end, report->value);
    return step;
}

/* ---- Following the search ---- */

static void add_step(const hf_step *report, void *context) {
    lesson *l = context;
    lesson_step step;
    switch (report->kind) {
    case HF_STEP_COMPARE: step = retell_comparison(l, report); break;
    case HF_STEP_HASH: step = retell_hash(l, report); break;
    case HF_STEP_MOVE: step = retell_move(l, report); break;
    case HF_STEP_FALL_BACK: step = retell_fall_back(l, report); break;
    case HF_STEP_PIECE: step = retell_piece(l, report); break;
    case HF_STEP_WINDOW: step = retell_window(l, report); break;
    case HF_STEP_DISTANCE: step = retell_distance(l, report); break;
    default: return;
    }
    l->work[report->kind]++;

    /* Pigeonhole verifies with Myers's columns. They count as work, but would bury its own idea. */
    bool is_detail = report->kind == HF_STEP_DISTANCE && l->engine != HF_ENGINE_MYERS;
    if (!is_detail) ARENA_ADD(&l->memory, l->steps, step);
}

static int keep_hits(const hf_hit *hits, size_t count, void *context) {
    lesson *l = context;
    for (size_t i = 0; i < count; i++) ARENA_ADD(&l->memory, l->hits, hits[i]);
    return 0;
}

static int ignore_hits(const hf_hit *hits, size_t count, void *context) {
    (void)hits, (void)count, (void)context;
    return 0;
}

/* The library delivers hits after the steps that lead to them. So the text is searched twice: first
 * for the hits, and then for the steps, which can now name them. */
void lesson_add_trace(lesson *l) {
    hf_status status = hf_scan(l->matcher, l->text.digits, l->text.length, keep_hits, l);
    if (status == HF_OK)
        status = hf_trace(l->matcher, l->text.digits, l->text.length, add_step, ignore_hits, l);

    assert(status == HF_OK || status == HF_ERROR_MEMORY);
    if (status != HF_OK) l->memory.failed = true;
}
