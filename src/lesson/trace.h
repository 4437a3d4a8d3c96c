/* What an engine does on the text. */
#ifndef HAYFORK_LESSON_TRACE_H
#define HAYFORK_LESSON_TRACE_H

#include "data.h"

/* Fills in the hits, the steps and the counts of work. Needs the tables. */
void lesson_add_trace(lesson *l);

/* Fills in only the hits and the counts of work. */
void lesson_count_work(lesson *l);

#endif
