/* Which patterns the line or record in hand has had a hit of, for selecting those that hold all.
 * Any spelling or strand of a pattern counts. */
#ifndef HAYFORK_CHECKLIST_H
#define HAYFORK_CHECKLIST_H

#include "formatter.h"

/* Zeroed, it is empty. The ticks themselves are in the formatter's scratch, so that clearing takes
 * time for the patterns that were hit, and not for all. */
typedef struct {
    LIST_OF(uint32_t) labels; /* that are ticked */
} checklist;

/* Returns whether this hit is of the last pattern that was missing. */
bool checklist_tick(checklist *list, const formatter *f, const hf_hit *hit);

void checklist_clear(checklist *list, const formatter *f);
void checklist_free(checklist *list, const formatter *f);

#endif
