/* The steps of the engines that allow errors. */
#include "distances.h"
#include "letters.h"
#include "retell.h"
#include "tables.h"

#include <string.h>

static const char *show_text(lesson *l, size_t from, size_t to) {
    return lesson_show_word(l, lesson_subword(l->text, from, to));
}

/* Half open from 0, or from first to last letter from 1. */
static const char *name_range(lesson *l, size_t from, size_t to) {
    if (l->origin == 0) return arena_format(&l->memory, "[%zu,%zu)", from, to);
    return arena_format(&l->memory, "[%zu..%zu]", from + 1, to);
}

static const char *describe_hit(lesson *l, size_t index) {
    const hf_hit *hit = &l->hits.at[index];
    size_t start = (size_t)hit->start, end = (size_t)hit->end;
    return arena_format(&l->memory, "%s %s at distance %d, aligned %s", name_range(l, start, end),
                        show_text(l, start, end), hit->distance, l->alignments[index].cigar);
}

/* Tells of the lines that Myers has skipped since its last column, now that it has got to `to`.
 * NULL if there are none. */
static const char *remark_on_short_lines(lesson *l, size_t pattern, size_t to) {
    size_t first = to, end = 0;
    for (size_t at = to; at-- > 0;) {
        if (l->searched[at] == l->line_end) continue;
        if (!lesson_is_in_short_line(l, pattern, at)) break;
        first = at;
        end = max_size(end, at + 1);
    }

    if (first == to) return NULL;
    return arena_format(&l->memory,
                        "%s was skipped: a line of fewer than m - k = %zu letters holds no hit",
                        name_range(l, first, end), lesson_shortest_hit(l, pattern));
}

/* ---- Pieces and windows ---- */

static size_t row_of_piece(const lesson *l, size_t pattern, size_t offset) {
    hf_piece piece;
    for (size_t row = 0; hf_explain_piece(l->matcher, row, &piece) == HF_OK; row++)
        if (piece.pattern == pattern && piece.from == offset) return row;
    return LESSON_NOWHERE;
}

/* A piece occurs exactly, so its pattern may lie about there. */
void retell_piece(narrator *n, const hf_step *report) {
    lesson *l = n->l;
    size_t piece_start = (size_t)report->from, piece_end = (size_t)report->to; /* in its pattern */
    size_t at = (size_t)report->position, length = piece_end - piece_start;

    lesson_step step = lesson_step_on(LESSON_PIECE, at, at + length);
    step.verdict = LESSON_GOOD;
    step.pattern = report->pattern;
    step.shift = lesson_shift_that_aligns(at, piece_start);
    step.row = row_of_piece(l, step.pattern, piece_start);
    step.column = PIECES_PIECE_COLUMN;
    step.note = arena_format(&l->memory, "piece %s occurs at %zu", show_text(l, at, at + length),
                             lesson_position(l, at));
    narrator_add(n, step, LINE_ADVANCES);
}

/* A stretch of the text has been verified. The step names the hits inside it, and lays the pattern
 * under the last of them. */
void retell_window(narrator *n, const hf_step *report) {
    lesson *l = n->l;
    size_t window_start = (size_t)report->from, window_end = (size_t)report->to; /* in the text */
    uint64_t occurrences = report->value; /* before those that overlap are dropped */

    lesson_step step = lesson_step_on(LESSON_WINDOW, window_start, window_end);
    step.pattern = report->pattern;
    if (l->engine == HF_ENGINE_MYERS)
        step.remark = remark_on_short_lines(l, step.pattern, window_end);

    writer found = {.memory = &l->memory};
    size_t count = 0;
    for (size_t i = narrator_first_hit_from(n, step.from);
         i < l->hits.count && l->hits.at[i].start < step.to; i++) {
        if (l->hits.at[i].pattern != step.pattern || l->hits.at[i].end > step.to) continue;
        count++;
        writer_format(&found, "; %s", describe_hit(l, i));
        step.shift = (ptrdiff_t)l->hits.at[i].start;
        narrator_announce(n, &step, i);
    }
    for (size_t i = 0; i < step.hits.count; i++)
        lesson_draw_alignment(l, step.hits.at[i], &step.working);

    const char *outcome = "accepted";
    if (count == 0) outcome = occurrences > 0 ? "all dropped, as they overlap hits" : "rejected";
    const char *range = name_range(l, step.from, step.to);
    step.verdict = count > 0 ? LESSON_GOOD : LESSON_BAD;
    step.note = arena_format(&l->memory, "verify %s: %s%s", range, outcome, writer_text(&found));
    lesson_ask(l, &step,
               arena_format(&l->memory, "How many hits of %s lie in %s?",
                            lesson_show_word(l, l->patterns.at[step.pattern]), range),
               count);
    narrator_add(n, step, step.hits.count > 0 ? LINE_REPORTS : LINE_VERIFIES);
}

/* ---- Columns ---- */

static const char *show_column(lesson *l, const lesson_step *step) {
    writer line = {.memory = &l->memory};
    writer_string(&line, "column");
    for (size_t row = 0; row <= l->patterns.at[step->pattern].length; row++)
        writer_format(&line, " %d", step->distances[row]);

    lesson_bit_vectors bits = lesson_bits_of(l, step);
    writer_format(&line, "; Eq %s, Pv %s, Mv %s", bits.equal, bits.plus, bits.minus);
    return writer_text(&line);
}

static void announce_hit_ending_here(narrator *n, lesson_step *step) {
    lesson *l = n->l;
    size_t longest = l->patterns.at[step->pattern].length + l->max_edits;
    for (size_t i = narrator_first_hit_from(n, step->to - min_size(step->to, longest));
         i < l->hits.count && l->hits.at[i].start < step->to; i++) {
        if (l->hits.at[i].pattern != step->pattern || l->hits.at[i].end != step->to) continue;
        narrator_announce(n, step, i);
        ARENA_ADD(&l->memory, step->working,
                  arena_format(&l->memory, "hit %s", describe_hit(l, i)));
        lesson_draw_alignment(l, i, &step->working);
    }
}

/* One more column of the table of distances is known. It tells where a substring ends but not
 * where it starts, so the pattern is laid to end there too. */
void retell_distance(narrator *n, const hf_step *report) {
    lesson *l = n->l;
    size_t end = (size_t)report->position, m = l->patterns.at[report->pattern].length;
    assert(end > 0);

    /* The library takes a long line in chunks. Early in one, it knows only of the substrings that
     * start there, as the chunk before has dealt with the others. */
    uint8_t cells[LESSON_MOST_ROWS];
    lesson_fill_column(l, report->pattern, end, cells);
    uint64_t distance_in_chunk = report->value;
    assert(cells[m] <= distance_in_chunk);
    (void)distance_in_chunk;
    if (narrator_is_full(n) && cells[m] > l->max_edits) {
        l->search.steps_omitted++;
        return;
    }

    uint8_t *kept = arena_allocate(&l->memory, m + 1, sizeof *kept);
    if (!kept) return;
    memcpy(kept, cells, m + 1);

    lesson_step step = lesson_step_on(LESSON_COLUMN, end - 1, end);
    step.pattern = report->pattern;
    step.shift = lesson_shift_that_aligns(end, m);
    step.distances = kept;
    step.remark = remark_on_short_lines(l, step.pattern, end - 1);
    const char *column = show_column(l, &step);
    ARENA_ADD(&l->memory, step.working, column);
    announce_hit_ending_here(n, &step);

    const char *letter = lesson_name_letter(l, 'T', l->text, end - 1);
    step.note = arena_format(&l->memory, "after %s: D(%zu) = %d", letter, end, cells[m]);
    lesson_ask(l, &step, arena_format(&l->memory, "What is D(%zu), after %s?", end, letter),
               cells[m]);
    narrator_add(n, step, step.hits.count > 0 ? LINE_REPORTS : LINE_ADVANCES);
}
