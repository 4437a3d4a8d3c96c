/* Turns hits into runs of whole lines, with hits and without, for the line selector.
 *
 * The plain way is to cut the text into lines and ask of each whether it has a hit. But hits are
 * rare and lines are many, so this goes from hit to hit, and looks only for the line ends next to
 * one. Two offsets say all that is known:
 *
 *     ... taken | lines with hits | no hit is known yet ...
 *               ^ undecided     ^ matched_until, in the last of them
 *
 * A hit in a later line proves that the lines between have none, and both runs are taken.
 *
 * Blocks are cut anywhere, so a block's *first line* may have begun in earlier ones. If lines are
 * printed, that beginning is *carried* over, with the lines that may become leading context. If
 * they are only counted, nothing is carried, and a line of any length takes no memory.
 *
 * All offsets count the input's whole text.
 */
#include "checklist.h"
#include "empty_pattern.h"
#include "line_draft.h"
#include "line_selector.h"

#include <assert.h>

#define NOWHERE UINT64_MAX
#define EVERY_LINE UINT64_MAX

typedef struct {
    formatter *formatter;
    line_selector selector;
    uint8_t line_end;

    uint64_t undecided;     /* the start of the first line not yet taken */
    uint64_t matched_until; /* lines from `undecided` on that start before this have a hit */

    text_view own; /* the block's own text; without the first line, once that is taken */
    bool took_first_line;
    buffer carried; /* the text that ends where the block begins; then the first line is added */

    uint64_t empty_pattern_at; /* the next offset to try it at, or NOWHERE if there is no need */

    /* If a line needs every pattern: those seen in the last line that had a hit. */
    checklist seen;
    uint64_t seen_until; /* the end of that line, or NOWHERE if it is in a later block */

    uint64_t binary_from; /* the line of this block from which the input is binary, or NOWHERE */
    bool is_binary;
    uint64_t found_as_text; /* selected lines before that */
} line_state;

/* ---- Taking lines ---- */

/* The first line becomes the end of the selector's `earlier` view, and `own` begins after it. */
static void take_first_line(line_state *s) {
    uint64_t end = view_next_line(&s->own, s->line_end, s->own.start);

    /* To be printed, the line must be in one piece. To be counted, its end is enough. */
    text_view *earlier = &s->selector.earlier;
    *earlier = s->own;
    earlier->end = end;
    if (s->selector.is_printing) {
        earlier->start -= s->carried.size;
        put_slice(&s->carried, view_slice(&s->own, s->own.start, end));
        earlier->text = s->carried.data;
    }

    run_kind kind = s->matched_until > s->undecided ? RUN_WITH_HITS : RUN_WITHOUT_HITS;
    take_run(&s->selector, earlier, max_size(s->undecided, earlier->start), end, kind);
    s->undecided = end;
    s->took_first_line = true;

    /* A view counts from the last place asked for, which has to stay within it. */
    view_place(&s->own, end);
    s->own.text = view_at(&s->own, end);
    s->own.start = end;
}

static void take_runs_before(line_state *s, uint64_t line_start) {
    if (line_start <= s->own.start) return;
    if (!s->took_first_line) take_first_line(s);
    if (line_start <= s->undecided) return;

    uint64_t border = s->undecided;
    if (s->matched_until > s->undecided) {
        uint64_t in_last_line = min_size(s->matched_until, line_start) - 1;
        border = view_next_line(&s->own, s->line_end, in_last_line);
        take_run(&s->selector, &s->own, s->undecided, border, RUN_WITH_HITS);
    }
    if (border < line_start) take_run(&s->selector, &s->own, border, line_start, RUN_WITHOUT_HITS);
    s->undecided = line_start;
}

/* From here on no line is printed. One more selected line is enough to say that the file matches,
 * but a count goes on to the end. */
static void become_binary(line_state *s) {
    const selection_rules *rules = &s->formatter->rules->selection;
    line_selector *selector = &s->selector;
    s->is_binary = true;
    s->binary_from = NOWHERE;

    if (rules->skips_binaries) selector->found = selector->wanted = 0;
    if (rules->prints) selector->wanted = min_size(selector->wanted, selector->found + 1);
    s->found_as_text = selector->found;
    selector->is_printing = false;
    selector->context_owed = 0;
    if (selector->found >= selector->wanted) s->formatter->job->done = true;
}

/* Takes all lines before one. The block's start stands for that of its first line. */
static void take_lines_before(line_state *s, uint64_t line_start) {
    if (UNLIKELY(line_start >= s->binary_from)) {
        take_runs_before(s, s->binary_from);
        if (!s->formatter->job->done) become_binary(s);
    }
    take_runs_before(s, line_start);
}

/* ---- Taking hits ---- */

/* All lines that [line_start, end) touches have a hit. */
static void mark_lines(line_state *s, uint64_t line_start, uint64_t end) {
    take_lines_before(s, line_start);
    s->matched_until = max_size(s->matched_until, end);
}

/* The same, for a span that starts anywhere in a line. The search for that line's start goes back
 * only to the last hit, or a long line with many hits would take quadratic time. */
static void mark_span(line_state *s, uint64_t start, uint64_t end) {
    uint64_t floor = max_size(s->own.start, minus(s->matched_until, 1));
    if (floor < start) {
        const uint8_t *text = view_at(&s->own, floor);
        const uint8_t *line_end = memrchr(text, s->line_end, start - floor);
        if (line_end) take_lines_before(s, floor + (size_t)(line_end - text) + 1);
    }
    s->matched_until = max_size(s->matched_until, end);
}

static void try_empty_pattern_before(line_state *s, uint64_t end) {
    const search_job *job = s->formatter->job;
    const block *b = job->block;
    slice text = {.data = b->text, .size = max_size(b->size, s->own.end - b->offset)};

    for (; s->empty_pattern_at < end && !job->done; s->empty_pattern_at++) {
        uint64_t at = s->empty_pattern_at;
        if (at >= s->matched_until &&
            empty_pattern_matches_at(&s->formatter->query->rules, text, at - b->offset))
            mark_span(s, at, at + 1);
    }
}

/* The offset after the line that holds `offset`, or NOWHERE if it does not end in this block. */
static uint64_t end_of_line_in_block(const line_state *s, uint64_t offset) {
    slice rest = view_slice(&s->own, offset, s->own.end);
    const uint8_t *found = memchr(rest.data, s->line_end, rest.size);
    return found ? offset + (size_t)(found - rest.data) + 1 : NOWHERE;
}

/* The search gives every hit, and a line has one only from when it has had all the patterns. */
static void take_hits_of_all_patterns(line_state *s, const hf_hit *hits, size_t count) {
    const formatter *f = s->formatter;
    for (size_t i = 0; i < count && !f->job->done; i++) {
        uint64_t start = f->job->block->offset + hits[i].start;
        if (start >= s->seen_until) {
            checklist_clear(&s->seen, f);
            s->seen_until = end_of_line_in_block(s, start);
        }
        if (checklist_tick(&s->seen, f, &hits[i])) mark_span(s, start, start + 1);
    }
}

/* If hits cannot cross lines, the search gives not hits but the lines that have one, clipped to the
 * block (HF_RECORDS). Each but the block's first line therefore comes with its start. */
static void take_hits(formatter *f, const hf_hit *hits, size_t count) {
    line_state *s = f->state;
    if (f->rules->selection.needs_all) {
        take_hits_of_all_patterns(s, hits, count);
        return;
    }

    const search_job *job = f->job;
    uint64_t offset = job->block->offset;
    bool crosses_lines = f->query->crosses_lines;

    for (size_t i = 0; i < count && !job->done; i++) {
        uint64_t start = offset + hits[i].start;
        uint64_t end = offset + hits[i].end;
        if (UNLIKELY(s->empty_pattern_at < start)) try_empty_pattern_before(s, start);

        if (crosses_lines) {
            mark_span(s, start, end);
            hf_hit hit = {.start = start, .end = end, .distance = hits[i].distance};
            if (s->selector.is_printing) line_printer_note_hit(&s->selector.printer, hit);
        } else if (s->took_first_line) {
            mark_lines(s, start, end + 1); /* with the line end, which spares looking for it */
        } else {
            mark_span(s, start, end + 1);
        }
    }
}

/* ---- Lines that the searching thread has dealt with ---- */

static bool can_draft(const output_rules *rules, const query *q) {
    return rules->selection.prints && lines_stand_alone(rules, q);
}

/* The drafter could not know whether an earlier block had a NUL. */
static bool take_draft(formatter *f, const block_draft *draft) {
    line_state *s = f->state;
    if (s->is_binary) return false;

    take_lines_before(s, draft->from);
    assert(s->undecided == draft->from && s->matched_until <= draft->from);
    s->undecided = draft->to;
    s->selector.found += draft->found;
    return true;
}

static bool counts_lines(const output_rules *rules, const query *q) {
    return !rules->selection.prints && lines_stand_alone(rules, q);
}

/* They gave no entries, so they have been taken for lines without a hit. */
static void allow_for_counted_lines(line_state *s) {
    const formatter *f = s->formatter;
    if (f->rules->selection.inverts)
        s->selector.found -= f->job->lines_counted;
    else
        s->selector.found += f->job->lines_counted;
}

/* ---- Blocks ---- */

/* As in grep, a NUL makes the input binary from the line in which its window begins. */
static uint64_t first_binary_line(const line_state *s, const block *b) {
    if (b->first_nul == NO_NUL || s->is_binary) return NOWHERE;
    uint64_t window = (b->offset + b->first_nul) / BINARY_WINDOW * BINARY_WINDOW;
    assert(window <= s->own.end);
    return view_line_start(&s->own, s->line_end, window);
}

static void begin_block(formatter *f) {
    line_state *s = f->state;
    const block *b = f->job->block;
    s->own = f->job->view;
    s->took_first_line = false;

    /* Every line is to have an end, so an unfinished last one gets it in the block's spare byte. */
    bool ends_input = b->is_last && b->to == b->size;
    if (ends_input && b->to > 0 && b->text[b->to - 1] != s->line_end) {
        b->text[b->to] = s->line_end;
        s->own.end++;
    }

    s->binary_from = first_binary_line(s, b);
    if (s->seen_until == NOWHERE) s->seen_until = end_of_line_in_block(s, s->own.start);
}

/* Keeps the unfinished line, and what may be printed before it. */
static void carry_over(line_state *s) {
    uint64_t from = s->own.start;
    if (s->took_first_line) {
        const text_view *earlier = &s->selector.earlier;
        uint64_t needed = leading_context_start(&s->selector, &s->own, s->undecided);
        buffer_drop_front(&s->carried, min_size(needed, earlier->end) - earlier->start);
        from = max_size(needed, s->own.start);
    }
    put_slice(&s->carried, view_slice(&s->own, from, s->own.end));

    s->formatter->job->kept_size = s->carried.size;
    line_printer_forget(&s->selector.printer, s->own.end - s->carried.size);
}

/* If the unfinished line is the last one wanted, there is no need to wait for its end, which may
 * never come. Under a user's limit there is: standard input is to be left just after it. */
static bool unfinished_line_is_enough(const line_state *s) {
    const selection_rules *rules = &s->formatter->rules->selection;
    bool has_hit = s->undecided < min_size(s->matched_until, s->own.end);
    return has_hit && !rules->inverts && s->selector.found + 1 == s->selector.wanted &&
           rules->most == NO_LIMIT;
}

static void end_block(formatter *f) {
    line_state *s = f->state;
    try_empty_pattern_before(s, s->own.end);
    take_lines_before(s, view_line_start(&s->own, s->line_end, s->own.end));
    if (f->job->done) return;
    allow_for_counted_lines(s);

    if (s->selector.is_printing) {
        carry_over(s);
    } else if (unfinished_line_is_enough(s)) {
        s->selector.found++;
        f->out.has_group = true;
        f->job->done = true;
    }
}

/* ---- The input ---- */

static void begin(formatter *f) {
    line_state *s = f->state;
    *s = (line_state){.formatter = f,
                      .selector = line_selector_new(f),
                      .line_end = query_line_end(f->query),
                      .empty_pattern_at = NOWHERE};

    /* Where all patterns are needed, the empty one adds nothing to the others. */
    if (!f->query->patterns.has_empty || f->rules->selection.needs_all) return;

    if (empty_pattern_matches_everywhere(&f->query->rules))
        s->matched_until = EVERY_LINE;
    else
        s->empty_pattern_at = 0;
}

static uint64_t end(formatter *f) {
    line_state *s = f->state;
    uint64_t found = s->selector.found;
    if (s->is_binary && f->rules->selection.prints && found > s->found_as_text)
        outlet_message(&f->out, "%s: binary file matches", f->job->name);

    checklist_free(&s->seen, f);
    buffer_free(&s->carried);
    line_selector_free(&s->selector);
    return found;
}

const output_format line_format = {
    .state_size = sizeof(line_state),
    .begin = begin,
    .begin_block = begin_block,
    .take_hits = take_hits,
    .end_block = end_block,
    .end = end,
    .can_draft = can_draft,
    .draft_hits = draft_lines,
    .take_draft = take_draft,
    .counts_lines = counts_lines,
};
