/* The columns, which are also JSON's keys:
 *
 *     text       file line   start end        pattern distance match [cigar]
 *     sequences  file record start end strand pattern distance match [cigar] [before after]
 *     BED             record start end        pattern distance strand
 */
#include "table_format.h"

#include "cells.h"
#include "cli/base/console.h"
#include "cli/base/escape.h"
#include "files/hits.h"
#include "flanks.h"
#include "formatter.h"

#include <assert.h>

typedef struct {
    buffer opening;  /* what each of this input's rows begins with: the column `file` */
    buffer reversed; /* the match of a hit on the minus strand */
    char cigar[HF_CIGAR_SIZE];
} table_state;

void print_table_header(const table_style *table) {
    if (!table->has_header) return;
    assert(table->syntax == TABLE_TSV);

    if (table->is_for_sequences)
        console_write(slice_of("file\trecord\tstart\tend\tstrand"));
    else
        console_write(slice_of("file\tline\tstart\tend"));
    console_write(slice_of("\tpattern\tdistance\tmatch"));
    if (table->has_cigar) console_write(slice_of("\tcigar"));
    if (table->has_flanks) console_write(slice_of("\tbefore\tafter"));
    console_write(slice_of("\n"));
}

/* ---- Columns after the first. They are inlined so that a key's length is a constant. ---- */

static bool is_json(const formatter *f) {
    return f->rules->table.syntax == TABLE_JSON;
}

/* Returns where the value goes, with room for `size` bytes. end_column makes them count. */
ALWAYS_INLINE uint8_t *begin_column(formatter *f, const char *key, size_t size) {
    size_t key_size = strlen(key);
    uint8_t *out = buffer_reserve(&f->out.text, sizeof ",\"\":" + key_size + size);
    if (!is_json(f)) {
        *out = '\t';
        return out + 1;
    }
    out = mempcpy(out, ",\"", 2);
    out = mempcpy(out, key, key_size);
    return mempcpy(out, "\":", 2);
}

ALWAYS_INLINE void end_column(formatter *f, const uint8_t *end) {
    f->out.text.size = (size_t)(end - f->out.text.data);
}

ALWAYS_INLINE void put_number_column(formatter *f, const char *key, uint64_t number) {
    end_column(f, write_number(begin_column(f, key, NUMBER_ROOM), number));
}

/* Nearly every text needs no escape, so it is copied first, and written again if it does. */
ALWAYS_INLINE void put_text_column(formatter *f, const char *key, slice text) {
    bool is_quoted = is_json(f);
    uint8_t *value = begin_column(f, key, text.size + sizeof "\"\"");
    uint8_t *inside = is_quoted ? value + 1 : value;
    if (copy_if_plain(inside, text)) {
        uint8_t *end = inside + text.size;
        if (is_quoted) {
            *value = '"';
            *end++ = '"';
        }
        end_column(f, end);
        return;
    }

    end_column(f, value);
    if (is_quoted)
        put_json_string(&f->out.text, text);
    else
        put_cell(&f->out.text, text);
}

ALWAYS_INLINE void put_span_columns(formatter *f, const located_hit *hit) {
    put_number_column(f, "start", hit->start);
    put_number_column(f, "end", hit->end);
}

ALWAYS_INLINE void put_pattern_columns(formatter *f, const located_hit *hit) {
    const pattern_catalog *patterns = &f->query->patterns;
    put_text_column(f, "pattern", label_text(patterns, label_index(patterns, hit->pattern)));
    put_number_column(f, "distance", hit->distance);
}

static void put_strand_column(formatter *f, const located_hit *hit) {
    put_text_column(f, "strand", slice_of(hit->strand == HF_MINUS ? "-" : "+"));
}

/* ---- The match and its alignment ---- */

/* The result lasts until the next call. */
static const char *align(formatter *f, const hf_hit *hit) {
    table_state *s = f->state;
    const uint8_t *match = f->job->block->text + hit->start;
    if (hf_cigar(f->query->matcher, hit, match, s->cigar) != HF_OK) die_out_of_memory();
    return s->cigar;
}

static slice in_direction_of_pattern(formatter *f, const hf_hit *found, const located_hit *hit) {
    if (hit->strand == HF_PLUS) return hit->match;

    table_state *s = f->state;
    uint8_t *letters = buffer_reserve(&s->reversed, hit->match.size);
    write_other_strand(hit->match, pairing_at(f->job->block, found), letters);
    return (slice){.data = letters, .size = hit->match.size};
}

/* Colours the letters that differ from the pattern's. Those of a sequence need no escapes. */
static void put_colored_match(formatter *f, slice letters, const char *cigar) {
    const output_style *style = &f->rules->style;
    buffer *out = &f->out.text;
    end_column(f, begin_column(f, "match", 0));

    while (*cigar) {
        char *operation;
        size_t length = strtoul(cigar, &operation, 10);
        cigar = operation + 1;
        if (*operation == 'I') continue; /* letters that only the pattern has */

        assert(length <= letters.size);
        const char *color = *operation == '=' ? NO_COLOR : style->colors.selected_match;
        begin_color(out, style, color);
        put_bytes(out, letters.data, length);
        end_color(out, style, color);
        letters = slice_after(letters, length);
    }
}

/* ---- Rows, between their opening and their end ---- */

static void put_text_row(formatter *f, const hf_hit *hit) {
    located_hit located = locate_in_text(f->job, hit);
    put_number_column(f, "line", located.line);
    put_span_columns(f, &located);
    put_pattern_columns(f, &located);
    put_text_column(f, "match", located.match);
    if (f->rules->table.has_cigar) put_text_column(f, "cigar", slice_of(align(f, hit)));
}

static void put_flank_columns(formatter *f, const hf_hit *hit) {
    table_state *s = f->state;
    flanks around = flanks_of(f->job->block, hit, f->rules->table.flank_size, &s->reversed);
    put_text_column(f, "before", around.before);
    put_text_column(f, "after", around.after);
}

static void put_sequence_row(formatter *f, const hf_hit *hit) {
    located_hit located = locate_in_sequence(f->job, hit);
    put_text_column(f, "record", located.record);
    put_span_columns(f, &located);
    put_strand_column(f, &located);
    put_pattern_columns(f, &located);

    slice match = in_direction_of_pattern(f, hit, &located);
    if (f->rules->style.is_colored && !is_json(f))
        put_colored_match(f, match, align(f, hit));
    else
        put_text_column(f, "match", match);
    if (f->rules->table.has_cigar) put_text_column(f, "cigar", slice_of(align(f, hit)));
    if (f->rules->table.has_flanks) put_flank_columns(f, hit);
}

static void put_bed_row(formatter *f, const hf_hit *hit) {
    located_hit located = locate_in_sequence(f->job, hit);
    put_cell(&f->out.text, located.record);
    put_span_columns(f, &located);
    put_pattern_columns(f, &located);
    put_strand_column(f, &located);
}

/* ---- The format ---- */

static void begin(formatter *f) {
    table_state *s = f->state;
    switch (f->rules->table.syntax) {
    case TABLE_TSV: put_name_cell(&s->opening, &f->rules->style, f->job->name); break;
    case TABLE_JSON:
        put_string(&s->opening, "{\"file\":");
        put_json_string(&s->opening, slice_of(f->job->name));
        break;
    case TABLE_BED: break;
    }
}

void put_table_row(formatter *f, const hf_hit *hit) {
    const table_state *s = f->state;
    const table_style *table = &f->rules->table;
    put_slice(&f->out.text, buffer_slice(&s->opening));

    if (table->syntax == TABLE_BED)
        put_bed_row(f, hit);
    else if (table->is_for_sequences)
        put_sequence_row(f, hit);
    else
        put_text_row(f, hit);

    if (is_json(f)) put_byte(&f->out.text, '}');
    put_byte(&f->out.text, '\n');
}

static void take_hits(formatter *f, const hf_hit *hits, size_t count) {
    for (size_t i = 0; i < count; i++) {
        put_table_row(f, &hits[i]);
        outlet_limit(&f->out);
    }
}

static uint64_t end(formatter *f) {
    table_state *s = f->state;
    buffer_free(&s->opening);
    buffer_free(&s->reversed);
    return f->job->hit_count;
}

/* A row depends on no other, so a draft is a small table of its own. */
static bool draft_hits(formatter *f, found_hits hits, block_draft *draft) {
    if (hits.count == 0) return false;
    table_state state = {0};
    f->state = &state;

    begin(f);
    size_t count = 0;
    while (count < hits.count && !draft_is_full(&f->out)) put_table_row(f, &hits.at[count++]);
    end(f);

    f->state = NULL;
    draft->hit_count = count;
    return true;
}

const output_format table_format = {
    .state_size = sizeof(table_state),
    .begin = begin,
    .take_hits = take_hits,
    .end = end,
    .draft_hits = draft_hits,
};
