#include "tally.h"

#include "cli/base/console.h"
#include "cli/base/escape.h"

tally tally_new(const pattern_catalog *patterns) {
    return (tally){.patterns = patterns, .hits = NEW(uint64_t, label_count(patterns))};
}

void tally_add(tally *t, const term_list *terms) {
    for (size_t i = 0; i < terms->count; i++) t->hits[terms->at[i].label] += terms->at[i].count;
}

void tally_print(const tally *t) {
    buffer row = {0};
    for (size_t label = 0; label < label_count(t->patterns); label++) {
        row.size = 0;
        put_number(&row, t->hits[label]);
        put_byte(&row, '\t');
        put_cell(&row, label_text(t->patterns, label));
        put_byte(&row, '\n');
        console_write(buffer_slice(&row));
    }
    buffer_free(&row);
}

void tally_free(tally *t) {
    free(t->hits);
}
