/* Decides what becomes of whole lines: selected, context or passed over. */
#ifndef HAYFORK_LINES_H
#define HAYFORK_LINES_H

#include "line_printer.h"

typedef struct {
    line_printer printer;
    bool prints;
    uint64_t wanted;     /* selected lines after which to stop */
    size_t context_owed; /* lines still to print after the last selected one */
    bool has_printed;
    uint64_t printed_until;
    text_view earlier; /* whole lines just before the view in use, for leading context */
} line_selector;

/* Takes the next lines, [from, to) of the view, which all have a hit or all have none. */
void take_lines(line_selector *s, consumer *c, text_view *v, uint64_t from, uint64_t to,
                bool matched);

/* The start of up to *count unprinted lines of the view before `offset`; lowers *count by as many.
 */
uint64_t unprinted_before(const line_selector *s, const consumer *c, const text_view *v,
                          uint64_t offset, size_t *count);

#endif
