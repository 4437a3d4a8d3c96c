#include "file_tally.h"

#include "cli/base/console.h"
#include "cli/base/escape.h"

void file_tally_add(file_tally *t, const output_rules *rules, const char *name,
                    const term_list *terms) {
    put_byte(&t->names, '\t');
    put_name_cell(&t->names, &rules->style, name);

    for (size_t i = 0; i < terms->count; i++) {
        term_count term = terms->at[i];
        tally_cell cell = {.label = term.label, .column = t->column_count, .count = term.count};
        LIST_ADD(t->cells, cell);
    }
    t->column_count++;
}

static int in_reading_order(const void *left, const void *right) {
    const tally_cell *a = left, *b = right;
    if (a->label != b->label) return order_of(a->label, b->label);
    return order_of(a->column, b->column);
}

static void print_header(const file_tally *t) {
    console_write(slice_of("pattern"));
    if (t->column_count > 0) console_write(buffer_slice(&t->names));
    console_write(slice_of("\n"));
}

/* Cells are asked for in reading order, and *next is the first that has not been. */
static uint64_t take_count(const file_tally *t, size_t *next, size_t label, size_t column) {
    if (*next == t->cells.count) return 0;
    const tally_cell *cell = &t->cells.at[*next];
    if (cell->label != label || cell->column != column) return 0;
    ++*next;
    return cell->count;
}

void file_tally_print(file_tally *t, const output_rules *rules, const pattern_catalog *patterns) {
    if (rules->tally.has_header) print_header(t);
    if (t->cells.count > 0)
        qsort(t->cells.at, t->cells.count, sizeof(tally_cell), in_reading_order);

    buffer row = {0};
    size_t next = 0;
    for (size_t label = 0; label < label_count(patterns); label++) {
        row.size = 0;
        put_cell(&row, label_text(patterns, label));
        for (size_t column = 0; column < t->column_count; column++) {
            put_byte(&row, '\t');
            put_number(&row, take_count(t, &next, label, column));
        }
        put_byte(&row, '\n');
        console_write(buffer_slice(&row));
    }
    assert(next == t->cells.count);
    buffer_free(&row);
}

void file_tally_free(file_tally *t) {
    buffer_free(&t->names);
    free(t->cells.at);
}
