/* The columns, which are also JSON's keys:
 *
 *     file record start end length left right left_distance right_distance product
 *
 * BED has the record, start and end, then "left/right" as its name, the sum of the distances as its
 * score, and the plus strand. */
#include "amplicon_table.h"

#include "cli/base/console.h"
#include "cli/base/escape.h"

void print_amplicon_header(const amplicon_rules *rules) {
    if (!rules->has_header) return;
    console_write(slice_of("file\trecord\tstart\tend\tlength\tleft\tright\t"
                           "left_distance\tright_distance\tproduct\n"));
}

static bool is_json(const formatter *f) {
    return f->rules->table.syntax == TABLE_JSON;
}

static void put_number_field(formatter *f, const char *key, uint64_t number) {
    if (is_json(f))
        put_format(&f->out.text, ",\"%s\":", key);
    else
        put_byte(&f->out.text, '\t');
    put_number(&f->out.text, number);
}

static void put_text_field(formatter *f, const char *key, slice text) {
    buffer *out = &f->out.text;
    if (is_json(f)) {
        put_format(out, ",\"%s\":", key);
        put_json_string(out, text);
    } else {
        put_byte(out, '\t');
        put_cell(out, text);
    }
}

static void put_span_fields(formatter *f, const amplicon *a) {
    put_number_field(f, "start", a->start);
    put_number_field(f, "end", a->start + a->product.size);
}

static void put_fields_after_file(formatter *f, const amplicon *a) {
    put_text_field(f, "record", a->record);
    put_span_fields(f, a);
    put_number_field(f, "length", a->product.size);
    put_text_field(f, "left", a->left.label);
    put_text_field(f, "right", a->right.label);
    put_number_field(f, "left_distance", a->left.distance);
    put_number_field(f, "right_distance", a->right.distance);
    put_text_field(f, "product", a->product);
}

static void put_bed_fields(formatter *f, const amplicon *a) {
    buffer *out = &f->out.text;
    put_cell(out, a->record);
    put_span_fields(f, a);

    put_text_field(f, "name", a->left.label);
    put_byte(out, '/');
    put_cell(out, a->right.label);

    put_number_field(f, "score", (uint64_t)a->left.distance + a->right.distance);
    put_text_field(f, "strand", slice_of("+"));
}

void put_amplicon_row(formatter *f, const amplicon *a) {
    buffer *out = &f->out.text;
    switch (f->rules->table.syntax) {
    case TABLE_TSV:
        put_name_cell(out, &f->rules->style, f->job->name);
        put_fields_after_file(f, a);
        break;
    case TABLE_JSON:
        put_string(out, "{\"file\":");
        put_json_string(out, slice_of(f->job->name));
        put_fields_after_file(f, a);
        put_byte(out, '}');
        break;
    case TABLE_BED: put_bed_fields(f, a); break;
    }
    put_byte(out, '\n');
    outlet_limit(&f->out);
}
