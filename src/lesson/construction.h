/* How an engine arrives at its table, step by step. */
#ifndef HAYFORK_LESSON_CONSTRUCTION_H
#define HAYFORK_LESSON_CONSTRUCTION_H

#include "data.h"

/* For kmp, aho-corasick and rabin-karp; does nothing for the others. Needs the tables. */
void lesson_add_construction(lesson *l);

#endif
