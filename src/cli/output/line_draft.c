#include "line_draft.h"

#include "line_printer.h"

/* Bytes. Showing a line's matches can make it many times longer, and a draft cannot be passed on
 * in the middle of a line. */
enum { LONGEST_WITH_MATCHES = 1024 };

typedef struct {
    formatter *formatter;
    line_printer printer;
    text_view *view;
    uint8_t line_end;
    bool copies_runs;
    size_t longest_line;
    block_draft *draft; /* `to` is how far it has come */
} line_drafter;

bool lines_stand_alone(const output_rules *rules, const query *q) {
    const selection_rules *selection = &rules->selection;
    if (selection->most != NO_LIMIT || selection->one_is_enough) return false;
    if (selection->needs_all) return false;
    return !rules->lines.has_context && !q->crosses_lines && !q->patterns.has_empty;
}

/* Selects the lines from where the draft has come to `end`. False if it had to stop before. */
static bool select_until(line_drafter *d, uint64_t end) {
    block_draft *draft = d->draft;
    outlet *out = &d->formatter->out;
    if (d->copies_runs) {
        slice run = view_slice(d->view, draft->to, end);
        bool is_one_line = !d->formatter->rules->selection.inverts;
        draft->found += is_one_line ? 1 : hf_count_byte(run.data, run.size, d->line_end);
        draft->to = end;
        put_slice(&out->text, run);
        return true;
    }

    while (draft->to < end) {
        uint64_t next = view_next_line(d->view, d->line_end, draft->to);
        if (draft_is_full(out) || next - draft->to > d->longest_line) return false;
        print_line(&d->printer, d->view, draft->to, next, LINE_SELECTED);
        draft->found++;
        draft->to = next;
    }
    return true;
}

/* Each hit stands for a line, from its start to its line end (HF_RECORDS). */
static void draft_until(line_drafter *d, found_hits hits, uint64_t end) {
    block_draft *draft = d->draft;
    uint64_t offset = d->formatter->job->block->offset;
    bool inverts = d->formatter->rules->selection.inverts;

    for (size_t i = draft->first_hit; i < hits.count && offset + hits.at[i].start < end; i++) {
        uint64_t start = offset + hits.at[i].start;
        uint64_t next = view_next_line(d->view, d->line_end, offset + hits.at[i].end);
        if (inverts) {
            if (!select_until(d, start)) return;
            draft->to = next;
        } else {
            draft->to = start;
            if (!select_until(d, next)) return;
        }
        draft->hit_count++;
    }
    if (inverts) select_until(d, end);
}

bool draft_lines(formatter *f, found_hits hits, block_draft *draft) {
    const block *b = f->job->block;
    text_view *view = &f->job->view;
    uint8_t line_end = query_line_end(f->query);
    if (b->first_nul != NO_NUL || (hits.count == 0 && !f->rules->selection.inverts)) return false;

    uint64_t end = view_line_start(view, line_end, b->offset + hits.until);
    if (end == view->start) return false;
    draft->from = view_next_line(view, line_end, view->start);
    draft->to = draft->from;
    if (hits.count > 0 && b->offset + hits.at[0].start < draft->from) draft->first_hit = 1;

    line_drafter d = {
        .formatter = f,
        .printer = line_printer_new(f),
        .view = view,
        .line_end = line_end,
        .draft = draft,
    };
    d.copies_runs = line_printer_is_plain(&d.printer);
    d.longest_line = line_printer_shows_matches(&d.printer) ? LONGEST_WITH_MATCHES : SIZE_MAX;
    draft_until(&d, hits, end);
    line_printer_free(&d.printer);
    return draft->to > draft->from;
}
