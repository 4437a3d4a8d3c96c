/* The search of one text in memory: without the GIL unless the text is tiny, and open to Ctrl-C. */
#ifndef HAYFORK_PYTHON_SCAN_H
#define HAYFORK_PYTHON_SCAN_H

#include "compiled.h"
#include "hit.h"

typedef enum { WANTS_EVERY_HIT, WANTS_FIRST_HIT, WANTS_COUNT } scan_goal;

typedef struct {
    size_t count;
    hit_row *rows; /* from malloc, or NULL if there are none or only a count is wanted */
} findings;

/* After a failure there is nothing to free. */
bool scan_text(compiled *c, const haystack *text, scan_goal goal, hf_report report,
               findings *found);

#endif
