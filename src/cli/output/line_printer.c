#include "line_printer.h"

#include "common/utf8.h"
#include "empty_pattern.h"

#include <assert.h>

#define NO_MATCH SIZE_MAX

/* A line on its way out, from left to right. */
typedef struct {
    line_printer *printer;
    const output_rules *rules;
    outlet *out;
    text_view *view;

    uint64_t offset; /* of the line, in the whole text */
    slice text;      /* without the line end */
    size_t match_at; /* where in `text` the match that the prefix tells of starts, or NO_MATCH */
    size_t written;  /* bytes of `text` that are dealt with */

    char separator; /* after each field of the prefix */
    const char *line_color, *match_color;
} printed_line;

/* As in grep, the columns are wide enough for any number that the file's size allows. */
static size_t aligned_width(const formatter *f) {
    const struct stat *about = f->job->about;
    uint64_t largest = INT64_MAX;
    if (S_ISREG(about->st_mode)) {
        largest = (uint64_t)about->st_size;
        if (f->rules->lines.has_numbers) largest++; /* lines count from 1, and bytes from 0 */
    }

    size_t digits = 0;
    for (; largest > 0; largest /= 10) digits++;
    return digits;
}

line_printer line_printer_new(formatter *f) {
    line_printer printer = {.formatter = f};
    if (f->rules->lines.is_aligned) printer.number_width = aligned_width(f);
    return printer;
}

void line_printer_free(line_printer *printer) {
    free(printer->crossing.at);
}

static bool has_prefix(const formatter *f) {
    return f->shows_name || f->rules->lines.has_numbers || f->rules->lines.has_offsets;
}

bool line_printer_shows_matches(const line_printer *printer) {
    const output_rules *rules = printer->formatter->rules;
    return rules->lines.only_matches || rules->lines.has_columns || rules->style.is_colored;
}

bool line_printer_is_plain(const line_printer *printer) {
    return !has_prefix(printer->formatter) && !line_printer_shows_matches(printer);
}

/* ---- Hits that cross lines ---- */

/* Chooses as HF_NO_OVERLAP does: the leftmost, then the lowest distance, then the longest. */
void line_printer_note_hit(line_printer *printer, hf_hit hit) {
    if (!line_printer_shows_matches(printer)) return;

    size_t count = printer->crossing.count;
    if (count == 0 || hit.start >= printer->crossing.at[count - 1].end) {
        LIST_ADD(printer->crossing, hit);
        return;
    }
    hf_hit *last = &printer->crossing.at[count - 1];
    if (hit.start == last->start && hit.distance <= last->distance) *last = hit;
}

void line_printer_forget(line_printer *printer, uint64_t offset) {
    hf_hit *hits = printer->crossing.at;
    size_t gone = 0;
    while (gone < printer->crossing.count && hits[gone].end <= offset) gone++;
    if (gone == 0) return;

    printer->crossing.count -= gone;
    memmove(hits, hits + gone, printer->crossing.count * sizeof *hits);
    printer->next_crossing = minus(printer->next_crossing, gone);
}

/* ---- The prefix ---- */

static void put_field(const printed_line *line, uint64_t number, const char *color) {
    const output_style *style = &line->rules->style;
    buffer *out = &line->out->text;
    begin_color(out, style, color);
    put_padded_number(out, number, line->printer->number_width);
    end_color(out, style, color);
    put_separator(out, style, line->separator);
}

/* For the line's text from index `at` on. */
static void put_prefix(const printed_line *line, size_t at) {
    const formatter *f = line->printer->formatter;
    const line_style *lines = &line->rules->lines;
    const output_style *style = &line->rules->style;
    if (f->shows_name) put_name_prefix(&line->out->text, style, f->job->name, line->separator);

    if (lines->has_numbers || lines->has_offsets) {
        bool is_for_match = lines->only_matches || (lines->repeats_lines && at > 0);
        place here = is_for_match ? view_place(line->view, line->offset + at)
                                  : view_line_place(line->view, line->offset);
        if (lines->has_numbers) put_field(line, here.line, style->colors.line_number);
        if (lines->has_columns && line->match_at != NO_MATCH)
            put_field(line, line->match_at + 1, style->colors.line_number);
        if (lines->has_offsets) put_field(line, here.file_offset, style->colors.byte_offset);
    }

    if (lines->is_aligned && has_prefix(f) && line->text.size > 0) put_byte(&line->out->text, '\t');
}

/* ---- The text ---- */

static void put_text_until(printed_line *line, size_t end, const char *color) {
    assert(line->written <= end && end <= line->text.size);
    const output_style *style = &line->rules->style;
    slice text = {.data = line->text.data + line->written, .size = end - line->written};

    begin_color(&line->out->text, style, color);
    outlet_write(line->out, text);
    end_color(&line->out->text, style, color);
    line->written = end;
}

static void put_match_alone(printed_line *line, size_t start, size_t end) {
    const query *q = line->printer->formatter->query;
    size_t around = line->rules->lines.excerpt;

    /* The excerpt takes in a final CR only if the match does. */
    slice visible = without_last(line->text, '\r');
    size_t from, to;
    if (q->rules.units == HF_UTF8) {
        from = utf8_step_back(visible.data, visible.size, min_size(start, visible.size), around);
        to = utf8_step_on(visible.data, visible.size, end, around);
    } else {
        from = minus(start, around);
        to = max_size(min_size(end + around, visible.size), end);
    }

    line->match_at = start;
    put_prefix(line, from);
    line->written = from;
    put_text_until(line, start, NO_COLOR);
    put_text_until(line, end, line->match_color);
    put_text_until(line, to, NO_COLOR);
    put_byte(&line->out->text, query_line_end(q));
}

/* As in grep, the line's colour is not reset before a match, so the match is drawn on top of it. */
static void put_match_in_line(printed_line *line, size_t start, size_t end) {
    begin_color(&line->out->text, &line->rules->style, line->line_color);
    put_text_until(line, start, NO_COLOR);
    put_text_until(line, end, line->match_color);
}

/* A final CR stays outside the colour, where the sequence that erases would wipe the line. */
static void put_rest_of_line(printed_line *line) {
    if (*line->line_color) {
        size_t visible = without_last(line->text, '\r').size;
        if (visible > line->written) put_text_until(line, visible, line->line_color);
    }
    slice with_line_end = {.data = line->text.data + line->written,
                           .size = line->text.size + 1 - line->written};
    outlet_write(line->out, with_line_end);
}

static void put_line_for_match(printed_line *line, size_t start, size_t end) {
    line->match_at = start;
    line->written = 0;
    put_prefix(line, start);
    if (start < end) put_match_in_line(line, start, end);
    put_rest_of_line(line);
}

static void put_match(printed_line *line, size_t start, size_t end) {
    if (line->rules->lines.only_matches)
        put_match_alone(line, start, end);
    else if (line->rules->lines.repeats_lines)
        put_line_for_match(line, start, end);
    else
        put_match_in_line(line, start, end);
}

static int put_each_match(const hf_hit *hits, size_t count, void *line) {
    for (size_t i = 0; i < count; i++) put_match(line, hits[i].start, hits[i].end);
    return 0;
}

static void find_matches(printed_line *line, hf_on_hits take_matches) {
    const formatter *f = line->printer->formatter;
    hf_part part = HF_PART_INIT;
    part.report = HF_NO_OVERLAP;
    part.max_distance = f->job->max_distance;
    part.text = line->text.data;
    part.text_size = line->text.size + 1; /* with the line end, which tells a CRLF from a CR */

    hf_stream *stream = query_stream(f->query, &f->scratch->stream);
    query_scan(f->query, stream, &part, take_matches, line);
}

/* Prints the part of each hit that lies in this line. If lines are repeated for their matches, a
 * hit brings only the one in which it starts. */
static void put_crossing_matches(printed_line *line) {
    line_printer *printer = line->printer;
    for (; printer->next_crossing < printer->crossing.count; printer->next_crossing++) {
        const hf_hit *hit = &printer->crossing.at[printer->next_crossing];
        size_t start = minus(hit->start, line->offset);
        size_t end = minus(hit->end, line->offset);
        size_t end_in_line = min_size(end, line->text.size);
        bool starts_here = hit->start >= line->offset && start <= line->text.size;
        if (line->rules->lines.repeats_lines ? starts_here : start < end_in_line)
            put_match(line, start, end_in_line);

        bool reaches_next_line = end > line->text.size + 1;
        if (reaches_next_line) return;
    }
}

static void put_matches(printed_line *line) {
    if (line->printer->formatter->query->crosses_lines)
        put_crossing_matches(line);
    else
        find_matches(line, put_each_match);
}

/* ---- Columns ---- */

static int note_first_match(const hf_hit *hits, size_t count, void *context) {
    printed_line *line = context;
    if (count > 0) line->match_at = hits[0].start;
    return count > 0;
}

/* Of the hits that cross lines, the first that reaches this one. */
static size_t first_crossing_match(const printed_line *line) {
    line_printer *printer = line->printer;
    for (; printer->next_crossing < printer->crossing.count; printer->next_crossing++) {
        const hf_hit *hit = &printer->crossing.at[printer->next_crossing];
        if (hit->end > line->offset) return minus(hit->start, line->offset);
    }
    return NO_MATCH;
}

static size_t first_empty_match(const printed_line *line) {
    const query *q = line->printer->formatter->query;
    if (!q->patterns.has_empty) return NO_MATCH;

    slice with_line_end = {.data = line->text.data, .size = line->text.size + 1};
    for (size_t at = 0; at < with_line_end.size; at++)
        if (empty_pattern_matches_at(&q->rules, with_line_end, at)) return at;
    return NO_MATCH;
}

/* A line whose only hit overlaps one from an earlier line has no match, and gets its start. */
static void locate_first_match(printed_line *line) {
    if (line->printer->formatter->query->crosses_lines)
        line->match_at = first_crossing_match(line);
    else
        find_matches(line, note_first_match);

    line->match_at = min_size(line->match_at, first_empty_match(line));
    if (line->match_at > line->text.size) line->match_at = 0;
}

/* The empty pattern is everywhere, so it brings a line once, and only if nothing else does. */
static void put_line_for_each_match(printed_line *line) {
    put_matches(line);
    if (line->match_at != NO_MATCH) return;

    size_t at = first_empty_match(line);
    if (at != NO_MATCH) put_line_for_match(line, at, at);
}

/* ---- Whole lines ---- */

void print_line(line_printer *printer, text_view *view, uint64_t from, uint64_t to,
                line_role role) {
    assert(view->start <= from && from < to && to <= view->end);
    const output_rules *rules = printer->formatter->rules;
    const palette *colors = &rules->style.colors;
    bool is_selected = role == LINE_SELECTED;
    bool looks_selected = is_selected != rules->lines.swaps_colors;
    bool has_hits = is_selected != rules->selection.inverts;

    printed_line line = {
        .printer = printer,
        .rules = rules,
        .out = &printer->formatter->out,
        .view = view,
        .offset = from,
        .text = view_slice(view, from, to - 1),
        .match_at = NO_MATCH,
        .separator = is_selected ? ':' : '-',
        .line_color = looks_selected ? colors->selected_line : colors->context_line,
        .match_color = is_selected ? colors->selected_match : colors->context_match,
    };

    if (rules->lines.only_matches) {
        if (has_hits) put_matches(&line);
        return;
    }
    if (has_hits && rules->lines.repeats_lines) {
        put_line_for_each_match(&line);
        return;
    }

    if (has_hits && rules->lines.has_columns) locate_first_match(&line);
    put_prefix(&line, 0);
    if (has_hits && *line.match_color) put_matches(&line);
    put_rest_of_line(&line);
}
