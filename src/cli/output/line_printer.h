/* Prints one line as grep does: prefix, colours, or only its matches. */
#ifndef HAYFORK_LINE_PRINTER_H
#define HAYFORK_LINE_PRINTER_H

#include "consumer.h"

typedef struct {
    size_t number_width; /* for -T */
    /* Hits that cross lines cannot be found again in one line, so those that -o or colour will
     * show are kept here, as offsets. */
    LIST_OF(hf_hit) kept;
    size_t first_kept;
} line_printer;

void line_printer_begin(line_printer *printer, const consumer *c);

/* Takes the next of every hit, when hits may cross lines. */
void line_printer_keep(line_printer *printer, const consumer *c, hf_hit hit);
void line_printer_forget(line_printer *printer, uint64_t before);

/* The line is [from, to) of the view, with its line end. */
void print_line(line_printer *printer, consumer *c, text_view *v, uint64_t from, uint64_t to,
                bool selected);

/* Whether lines are printed just as they are. */
static inline bool prints_bare_lines(const consumer *c) {
    const options *o = c->o;
    return !(c->out->shows_name || o->line_numbers || o->byte_offsets || o->color ||
             o->only_matching);
}

#endif
