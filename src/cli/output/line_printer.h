/* Prints one line as grep does: with a prefix, in colour, or only its matches. */
#ifndef HAYFORK_LINE_PRINTER_H
#define HAYFORK_LINE_PRINTER_H

#include "formatter.h"

typedef enum { LINE_SELECTED, LINE_CONTEXT } line_role;

typedef struct {
    formatter *formatter;
    size_t number_width; /* columns that numbers in the prefix are padded to */

    /* The matches to show are normally found by searching the printed line again, which spares
     * finding them for lines that are not printed. Hits that cross lines cannot be found that way,
     * so they are kept here: without overlaps, and at their offsets in the whole text. */
    LIST_OF(hf_hit) crossing;
    size_t next_crossing; /* the first that is not printed to its end */
} line_printer;

line_printer line_printer_new(formatter *f);
void line_printer_free(line_printer *printer);

/* Whether a line is printed just as it is, so that many can be copied at once. */
bool line_printer_is_plain(const line_printer *printer);

/* Whether a line is searched again, to colour its matches, place them or print only them. */
bool line_printer_shows_matches(const line_printer *printer);

/* If hits may cross lines, the printer must be given each, in order, before its line is printed. */
void line_printer_note_hit(line_printer *printer, hf_hit hit);

/* No line before this offset will be printed any more. */
void line_printer_forget(line_printer *printer, uint64_t offset);

/* The line is [from, to) of the view, with its line end. */
void print_line(line_printer *printer, text_view *view, uint64_t from, uint64_t to, line_role role);

#endif
