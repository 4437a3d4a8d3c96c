#include "line_selector.h"

#include <assert.h>

#define ALL_LINES SIZE_MAX

line_selector line_selector_new(formatter *f) {
    const selection_rules *rules = &f->rules->selection;
    line_selector s = {
        .formatter = f,
        .printer = line_printer_new(f),
        .line_end = query_line_end(f->query),
        .selected_kind = rules->inverts ? RUN_WITHOUT_HITS : RUN_WITH_HITS,
        .wanted = rules->one_is_enough ? min_size(rules->most, 1) : rules->most,
        .is_printing = rules->prints,
    };
    s.copies_runs = line_printer_is_plain(&s.printer);
    return s;
}

void line_selector_free(line_selector *s) {
    line_printer_free(&s->printer);
}

/* Prints up to `most` lines of [from, to), and returns how many. */
static size_t print_lines(line_selector *s, text_view *view, uint64_t from, uint64_t to,
                          size_t most, line_role role) {
    size_t count = 0;
    for (; from < to && count < most; count++) {
        s->printed_until = view_next_line(view, s->line_end, from);
        print_line(&s->printer, view, from, s->printed_until, role);
        from = s->printed_until;
    }
    return count;
}

/* ---- Leading context ---- */

uint64_t leading_context_start(const line_selector *s, const text_view *view, uint64_t offset) {
    uint64_t lowest = max_size(s->earlier.start, s->printed_until);
    for (size_t lines = s->formatter->rules->lines.before; lines > 0 && offset > lowest; lines--) {
        const text_view *holder = offset > s->earlier.end ? view : &s->earlier;
        offset = view_line_start(holder, s->line_end, offset - 1);
    }
    return offset;
}

static void separate_group(line_selector *s, uint64_t group_start) {
    formatter *f = s->formatter;
    if (!f->rules->style.group_separator) return;

    if (!s->has_printed)
        f->out.opens_group = true;
    else if (group_start != s->printed_until)
        put_group_separator(&f->out.text, &f->rules->style);
}

/* Prints what comes before the selected line at `offset`. */
static void begin_group(line_selector *s, text_view *view, uint64_t offset) {
    uint64_t start = leading_context_start(s, view, offset);
    separate_group(s, start);
    s->has_printed = true;

    uint64_t start_in_view = max_size(start, view->start);
    print_lines(s, &s->earlier, start, start_in_view, ALL_LINES, LINE_CONTEXT);
    print_lines(s, view, start_in_view, offset, ALL_LINES, LINE_CONTEXT);
    s->context_owed = s->formatter->rules->lines.after;
}

/* ---- Selected lines. These stop when enough are found, and return the offset reached. ---- */

static uint64_t count_lines(line_selector *s, const text_view *view, uint64_t from, uint64_t to) {
    /* A line has at least one byte. So if that many are wanted, all can be counted in one sweep. */
    if (s->wanted - s->found >= to - from) {
        s->found += hf_count_byte(view_at(view, from), to - from, s->line_end);
        return to;
    }
    for (; from < to && s->found < s->wanted; s->found++)
        from = view_next_line(view, s->line_end, from);
    return from;
}

static uint64_t select_lines(line_selector *s, text_view *view, uint64_t from, uint64_t to) {
    formatter *f = s->formatter;
    f->out.has_group = true; /* in grep, even the unprinted line of a binary file makes one */
    if (!s->is_printing) return count_lines(s, view, from, to);

    if (f->rules->lines.has_context) begin_group(s, view, from);
    if (s->copies_runs) {
        s->printed_until = count_lines(s, view, from, to);
        outlet_write(&f->out, view_slice(view, from, s->printed_until));
    } else {
        s->found += print_lines(s, view, from, to, s->wanted - s->found, LINE_SELECTED);
    }
    return s->printed_until;
}

void take_run(line_selector *s, text_view *view, uint64_t from, uint64_t to, run_kind kind) {
    search_job *job = s->formatter->job;
    if (from == to || job->done) return;
    assert(view->start <= from && from < to && to <= view->end);
    assert(*view_at(view, to - 1) == s->line_end);

    if (kind == s->selected_kind && s->found < s->wanted) {
        from = select_lines(s, view, from, to);

        /* As grep does, leave standard input just after the line that reached the user's limit. */
        if (s->found == s->formatter->rules->selection.most) job->resume_at = from;
    }

    if (s->context_owed > 0)
        s->context_owed -= print_lines(s, view, from, to, s->context_owed, LINE_CONTEXT);
    if (s->found >= s->wanted && s->context_owed == 0) job->done = true;
}
