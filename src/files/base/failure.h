/* Filling in a problem. The first cause stays, since later ones tend to follow from it.
 *
 * Each function returns false, so that a caller can fail in one statement.
 */
#ifndef HAYFORK_FILES_FAILURE_H
#define HAYFORK_FILES_FAILURE_H

#include "files/problem.h"

bool fail_as(problem *p, problem_kind kind, const char *format, ...) PRINTF_LIKE(3, 4);
bool fail_for_memory(problem *p);
bool fail_as_stopped(problem *p);

/* The system would not open or read an input. */
bool fail_to_read(problem *p, int error_number);

/* The system refused something else. The text is "WHAT: the system's reason". */
bool fail_in_system(problem *p, int error_number, const char *what_format, ...) PRINTF_LIKE(3, 4);

/* Whether the input is to blame, so that all text before the problem was read soundly. After any
 * other problem, what was being put together may be incomplete. */
static inline bool lies_in_input(const problem *p) {
    return p->kind == PROBLEM_UNREADABLE || p->kind == PROBLEM_DAMAGED || p->kind == PROBLEM_LIMIT;
}

#endif
