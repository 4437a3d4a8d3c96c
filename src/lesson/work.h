/* How counts of work are named and added up. A `kind` is an index into a lesson_work. */
#ifndef HAYFORK_LESSON_WORK_H
#define HAYFORK_LESSON_WORK_H

#include "data.h"

/* In the plural, such as "comparisons". */
const char *lesson_work_name(size_t kind);

/* Whether a count is worth showing. Zero is not, except for Rabin-Karp's spurious hits. */
bool lesson_shows_work(hf_engine engine, const lesson_work *work, size_t kind);

/* The search's work as the textbooks count it, with nothing twice and no pass left out. */
lesson_work lesson_comparable_work(const lesson *l);

/* The steps of all kinds. */
size_t lesson_total_work(const lesson_work *work);

#endif
