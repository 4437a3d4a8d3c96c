/* Decides what becomes of whole lines: each is selected, printed as context or passed over.
 *
 * Lines come in order, in *runs* that all have a hit or all have none. A run that is passed over
 * costs nothing, since its lines are never looked for. */
#ifndef HAYFORK_LINE_SELECTOR_H
#define HAYFORK_LINE_SELECTOR_H

#include "line_printer.h"

typedef enum { RUN_WITHOUT_HITS, RUN_WITH_HITS } run_kind;

typedef struct {
    formatter *formatter;
    line_printer printer;
    uint8_t line_end;

    run_kind selected_kind;
    uint64_t found;  /* selected lines so far */
    uint64_t wanted; /* ... and the number at which to stop */

    bool is_printing;
    bool copies_runs; /* lines are printed just as they are */
    bool has_printed;
    uint64_t printed_until; /* the offset after the last printed line */
    size_t context_owed;    /* lines still to print after the last selected one */

    /* Whole lines that end where the block's lines begin, which leading context may reach into.
     * Set by the caller. */
    text_view earlier;
} line_selector;

line_selector line_selector_new(formatter *f);
void line_selector_free(line_selector *s);

/* Takes the next run, [from, to) of the view, and sets job->done once no more are needed. */
void take_run(line_selector *s, text_view *view, uint64_t from, uint64_t to, run_kind kind);

/* The start of the lines that would be printed before the line at `offset`, were it selected. They
 * lie in `view`, or begin in s->earlier. */
uint64_t leading_context_start(const line_selector *s, const text_view *view, uint64_t offset);

#endif
