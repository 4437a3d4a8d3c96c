/* Prints a block's selected lines on the thread that searched it. Only lines that begin and end in
 * the block are drafted: its first and last belong to its neighbours too. */
#ifndef HAYFORK_LINE_DRAFT_H
#define HAYFORK_LINE_DRAFT_H

#include "formatter.h"

/* Whether each line is selected by its own hits alone, and printed or counted by itself. */
bool lines_stand_alone(const output_rules *rules, const query *q);

/* As output_format.draft_hits. */
bool draft_lines(formatter *f, found_hits hits, block_draft *draft);

#endif
