#include "lines.h"

#include "prefix.h"

uint64_t unprinted_before(const line_selector *s, const consumer *c, const text_view *v,
                          uint64_t offset, size_t *count) {
    for (; *count > 0 && offset > max_size(v->start, s->printed_until); --*count)
        offset = view_line_start(v, c->o->line_end, offset - 1);
    return offset;
}

/* Prints up to `most` lines, and returns their number. */
static size_t print_lines(line_selector *s, consumer *c, text_view *v, uint64_t from, uint64_t to,
                          size_t most, bool selected) {
    size_t count = 0;
    for (; from < to && count < most; from = s->printed_until, count++) {
        s->printed_until = view_next_line(v, c->o->line_end, from);
        print_line(&s->printer, c, v, from, s->printed_until, selected);
    }
    return count;
}

static void begin_group(line_selector *s, consumer *c, text_view *v, uint64_t offset) {
    const options *o = c->o;
    size_t wanted = o->before;
    uint64_t first = unprinted_before(s, c, v, offset, &wanted), earliest = first;
    bool reaches_back = v != &s->earlier && first == s->earlier.end;
    if (reaches_back) earliest = unprinted_before(s, c, &s->earlier, first, &wanted);
    if (o->group_separator && !s->has_printed)
        c->out->opens_group = true;
    else if (o->group_separator && earliest != s->printed_until)
        put_group_separator(&c->out->text, o);
    s->has_printed = true;
    print_lines(s, c, &s->earlier, earliest, first, SIZE_MAX, false);
    print_lines(s, c, v, first, offset, SIZE_MAX, false);
    s->context_owed = o->after;
}

/* Selects lines until enough are found, and returns where it stopped. */
static uint64_t select_lines(line_selector *s, consumer *c, text_view *v, uint64_t from,
                             uint64_t to) {
    uint8_t line_end = c->o->line_end;
    if (c->o->output == OUTPUT_LINES) c->out->has_group = true;
    if (s->prints && c->o->has_context) begin_group(s, c, v, from);
    if (s->prints && !prints_bare_lines(c)) {
        c->found += print_lines(s, c, v, from, to, s->wanted - c->found, true);
        return s->printed_until;
    }
    uint64_t end = to;
    if (s->wanted - c->found >= to - from)
        c->found += hf_count_byte(view_at(v, from), to - from, line_end);
    else
        for (end = from; end < to && c->found < s->wanted; c->found++)
            end = view_next_line(v, line_end, end);
    if (s->prints) outlet_write(c->out, view_slice(v, from, s->printed_until = end));
    return end;
}

void take_lines(line_selector *s, consumer *c, text_view *v, uint64_t from, uint64_t to,
                bool matched) {
    if (from == to || c->done) return;
    if (matched != (c->o->invert != 0) && c->found < s->wanted) {
        from = select_lines(s, c, v, from, to);
        if (c->found == c->o->max_count) c->stopped_at = from;
    }
    if (s->context_owed > 0)
        s->context_owed -= print_lines(s, c, v, from, to, s->context_owed, false);
    c->done = c->found >= s->wanted && s->context_owed == 0;
}
