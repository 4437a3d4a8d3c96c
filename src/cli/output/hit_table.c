#include "hit_table.h"

#include "cli/base/console.h"
#include "cli/base/escape.h"
#include "prefix.h"

typedef struct {
    buffer opening; /* what every row begins with */
    buffer reversed;
    char cigar[HF_CIGAR_SIZE];
} table_state;

void print_hit_header(const options *o) {
    if (o->output != OUTPUT_HITS || o->json || o->bed || o->no_header) return;
    console_write(
        slice_of(o->sequences ? "file\trecord\tstart\tend\tstrand" : "file\tline\tstart\tend"));
    console_write(slice_of("\tpattern\tdistance\tmatch"));
    console_write(slice_of(o->cigar ? "\tcigar\n" : "\n"));
}

void put_name_cell(buffer *out, const options *o, const char *path) {
    buffer cell = {0};
    put_cell(&cell, slice_of(path));
    (o->to_terminal ? put_harmless : put_slice)(out, buffer_slice(&cell));
    buffer_free(&cell);
}

static void begin(consumer *c) {
    table_state *s = c->state;
    if (c->o->json) {
        put_string(&s->opening, "{\"file\":");
        put_json_string(&s->opening, slice_of(c->out->path));
    } else if (!c->o->bed) {
        put_name_cell(&s->opening, c->o, c->out->path);
    }
}

/* Begins a column after the first. */
ALWAYS_INLINE buffer *column(const consumer *c, const char *key) {
    buffer *out = &c->out->text;
    if (!c->o->json) {
        put_byte(out, '\t');
        return out;
    }
    put_string(out, ",\"");
    put_string(out, key);
    put_string(out, "\":");
    return out;
}

ALWAYS_INLINE void put_text(const consumer *c, const char *key, slice text) {
    (c->o->json ? put_json_string : put_cell)(column(c, key), text);
}

static slice reverse_complement(slice letters, buffer *out) {
    static const char from[] = "ACGTURYKMBDHVacgturykmbdhv", to[] = "TGCAAYRMKVHDBtgcaayrmkvhdb";
    out->size = 0;
    for (size_t i = letters.size; i-- > 0;) {
        const char *found = memchr(from, letters.data[i], sizeof from - 1);
        put_byte(out, found ? to[found - from] : letters.data[i]);
    }
    return buffer_slice(out);
}

/* Colours the letters that the alignment does not match. Sequence letters need no escapes. */
static void put_differences(const consumer *c, slice letters, const char *cigar) {
    buffer *out = column(c, "match");
    for (char *move; *cigar; cigar = move + 1) {
        size_t run = strtoul(cigar, &move, 10);
        if (*move == 'I') continue;
        const char *color = *move == '=' ? "" : c->o->colors.selected_match;
        begin_color(out, c->o, color);
        put_bytes(out, letters.data, run);
        end_color(out, c->o, color);
        letters.data += run;
    }
}

static void put_text_place(consumer *c, const hf_hit *hit, slice matched) {
    place start = view_place(&c->view, c->block->offset + hit->start);
    put_number(column(c, "line"), start.line);
    put_number(column(c, "start"), start.file_offset);
    put_number(column(c, "end"), start.file_offset + size_in_file(c->view.encoding, matched));
}

static slice strand_of(const hf_hit *hit) {
    return slice_of(hit->strand == HF_MINUS ? "-" : "+");
}

static void put_sequence_place(consumer *c, const hf_hit *hit) {
    const record *r = record_of(c, hit);
    slice name = {c->block->names.data + r->name_at, r->name_size};
    if (c->o->bed)
        put_cell(&c->out->text, name);
    else
        put_text(c, "record", name);
    put_number(column(c, "start"), c->block->offset + hit->start - r->origin);
    put_number(column(c, "end"), c->block->offset + hit->end - r->origin);
    if (!c->o->bed) put_text(c, "strand", strand_of(hit));
}

static void put_match(consumer *c, const hf_hit *hit, slice matched) {
    table_state *s = c->state;
    const options *o = c->o;
    bool colored = o->sequences && o->color && !o->json;
    if ((o->cigar || colored) && hf_cigar(c->q->matcher, hit, matched.data, s->cigar) != HF_OK)
        die_out_of_memory();
    if (hit->strand == HF_MINUS) matched = reverse_complement(matched, &s->reversed);
    if (colored)
        put_differences(c, matched, s->cigar);
    else
        put_text(c, "match", matched);
    if (o->cigar) put_text(c, "cigar", slice_of(s->cigar));
}

static void take(consumer *c, const hf_hit *hits, size_t count) {
    const table_state *s = c->state;
    const pattern_catalog *patterns = &c->q->patterns;
    for (const hf_hit *hit = hits; hit < hits + count; hit++) {
        slice matched = {c->block->text.data + hit->start, hit->end - hit->start};
        put_slice(&c->out->text, buffer_slice(&s->opening));
        if (c->o->sequences)
            put_sequence_place(c, hit);
        else
            put_text_place(c, hit, matched);
        put_text(c, "pattern", label_text(patterns, label_index(patterns, hit->pattern)));
        put_number(column(c, "distance"), hit->distance);
        if (c->o->bed)
            put_text(c, "strand", strand_of(hit));
        else
            put_match(c, hit, matched);
        if (c->o->json) put_byte(&c->out->text, '}');
        put_byte(&c->out->text, '\n');
        outlet_limit(c->out);
    }
}

static void end(consumer *c) {
    table_state *s = c->state;
    buffer_free(&s->opening);
    buffer_free(&s->reversed);
}

const consumer_type hit_table_consumer = {sizeof(table_state), begin, NULL, take, NULL, end};
