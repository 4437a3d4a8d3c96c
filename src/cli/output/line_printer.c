#include "line_printer.h"

#include "common/utf8.h"
#include "prefix.h"

typedef struct {
    const line_printer *printer;
    consumer *c;
    text_view *view;
    uint64_t from;
    slice line;     /* without its line end */
    size_t written; /* of the line */
    const char *line_color, *match_color;
} printing;

void line_printer_begin(line_printer *printer, const consumer *c) {
    uint64_t largest = c->in->size == UNKNOWN_SIZE
                           ? INT64_MAX
                           : (uint64_t)c->in->about.st_size + (c->o->line_numbers != 0);
    for (; c->o->initial_tab && largest > 0; largest /= 10) printer->number_width++;
}

static bool shows_matches(const options *o) {
    return o->only_matching || o->color;
}

void line_printer_keep(line_printer *printer, const consumer *c, hf_hit hit) {
    if (!shows_matches(c->o)) return;
    size_t count = printer->kept.count;
    hf_hit last = count > 0 ? printer->kept.at[count - 1] : (hf_hit){0};
    if (count == 0 || hit.start >= last.end)
        LIST_ADD(printer->kept, hit);
    else if (hit.start == last.start && hit.distance <= last.distance)
        printer->kept.at[count - 1] = hit;
}

void line_printer_forget(line_printer *printer, uint64_t before) {
    size_t gone = 0;
    while (gone < printer->kept.count && printer->kept.at[gone].end <= before) gone++;
    if (gone == 0) return;
    printer->kept.count -= gone;
    memmove(printer->kept.at, printer->kept.at + gone, printer->kept.count * sizeof(hf_hit));
    printer->first_kept = minus(printer->first_kept, gone);
}

static void put_field(const printing *p, uint64_t number, const char *color, char separator) {
    buffer *out = &p->c->out->text;
    begin_color(out, p->c->o, color);
    put_padded_number(out, number, p->printer->number_width);
    end_color(out, p->c->o, color);
    put_separator(out, p->c->o, separator);
}

static void put_prefix(const printing *p, size_t at, size_t size, char separator) {
    const options *o = p->c->o;
    outlet *out = p->c->out;
    if (out->shows_name) put_name(out, separator);
    if (o->line_numbers || o->byte_offsets) {
        place here = view_place(p->view, p->from + at);
        if (o->line_numbers) put_field(p, here.line, o->colors.line_number, separator);
        if (o->byte_offsets) put_field(p, here.file_offset, o->colors.byte_offset, separator);
    }
    if (o->initial_tab && size > 0 && (out->shows_name || o->line_numbers || o->byte_offsets))
        put_byte(&out->text, '\t');
}

static void put_colored(printing *p, size_t until, const char *color) {
    outlet *out = p->c->out;
    begin_color(&out->text, p->c->o, color);
    outlet_write(out, (slice){p->line.data + p->written, until - p->written});
    end_color(&out->text, p->c->o, color);
    p->written = until;
}

static void put_match_alone(printing *p, size_t start, size_t end) {
    const options *o = p->c->o;
    size_t around = o->excerpt == UNSET ? 0 : o->excerpt, size = without_last(p->line, '\r').size;
    size_t from = o->bytes ? minus(start, around)
                           : utf8_step_back(p->line.data, size, min_size(start, size), around);
    size_t to =
        o->bytes ? min_size(end + around, size) : utf8_step_on(p->line.data, size, end, around);
    put_prefix(p, from, end - start, o->invert ? '-' : ':');
    p->written = from;
    put_colored(p, start, "");
    put_colored(p, end, p->match_color);
    put_colored(p, max_size(to, end), "");
    put_byte(&p->c->out->text, o->line_end);
}

static void put_match(printing *p, size_t start, size_t end) {
    if (p->c->o->only_matching) {
        put_match_alone(p, start, end);
        return;
    }
    begin_color(&p->c->out->text, p->c->o, p->line_color);
    put_colored(p, start, "");
    put_colored(p, end, p->match_color);
}

static int put_found_matches(const hf_hit *hits, size_t count, void *context) {
    for (size_t i = 0; i < count; i++) put_match(context, hits[i].start, hits[i].end);
    return 0;
}

static void put_matches(line_printer *printer, printing *p) {
    consumer *c = p->c;
    if (!c->q->crosses_lines) {
        hf_part part = HF_PART_INIT;
        part.report = HF_NO_OVERLAP;
        part.max_distance = c->max_distance;
        part.text = p->line.data;
        part.text_size = p->line.size + 1;
        query_scan(c->q, query_stream(c->q, &c->memory->stream), &part, put_found_matches, p);
        return;
    }
    for (; printer->first_kept < printer->kept.count; printer->first_kept++) {
        hf_hit hit = printer->kept.at[printer->first_kept];
        size_t start = minus(hit.start, p->from), end = minus(hit.end, p->from);
        if (start < min_size(end, p->line.size)) put_match(p, start, min_size(end, p->line.size));
        if (end > p->line.size + 1) return;
    }
}

void print_line(line_printer *printer, consumer *c, text_view *v, uint64_t from, uint64_t to,
                bool selected) {
    const options *o = c->o;
    const palette *colors = &o->colors;
    bool has_matches = selected != (o->invert != 0);
    /* grep takes -v with no patterns as a plain search for the empty one. */
    bool reversed = o->invert && colors->reverse &&
                    (c->q->patterns.searched.count > 0 || c->q->patterns.has_empty);
    printing p = {printer,
                  c,
                  v,
                  from,
                  view_slice(v, from, to - 1),
                  0,
                  selected != reversed ? colors->selected_line : colors->context_line,
                  selected ? colors->selected_match : colors->context_match};
    if (!o->only_matching) put_prefix(&p, 0, p.line.size, selected ? ':' : '-');
    if (has_matches && (o->only_matching || *p.match_color)) put_matches(printer, &p);
    if (o->only_matching) return;
    size_t visible = *p.line_color ? without_last(p.line, '\r').size : 0;
    if (visible > p.written) put_colored(&p, visible, p.line_color);
    outlet_write(c->out, view_slice(v, from + p.written, to));
}
