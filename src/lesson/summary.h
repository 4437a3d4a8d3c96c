/* The lines that close a trace: the shifts, the number of hits, and the work done. */
#ifndef HAYFORK_LESSON_SUMMARY_H
#define HAYFORK_LESSON_SUMMARY_H

#include "data.h"

/* Needs the trace. */
void lesson_add_summary(lesson *l);

#endif
