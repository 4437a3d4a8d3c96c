/* Assigns each line or record to one pattern: it keeps its first hit of the lowest distance, or
 * none if different patterns tie at that distance. The outcome is in formatter.assignments. */
#ifndef HAYFORK_ASSIGN_FORMAT_H
#define HAYFORK_ASSIGN_FORMAT_H

#include "formatter.h"

/* A format that does with the kept hits what `inner` does with all. That is table_format,
 * hit_count_format or term_format. It needs every hit, and applies selection.most itself. */
const output_format *assigning(const output_format *inner);

#endif
