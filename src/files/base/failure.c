#include "failure.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { REASON_SIZE = 100 }; /* bytes; glibc's longest reason has 49 */

bool fail_as(problem *p, problem_kind kind, const char *format, ...) {
    if (p->kind != PROBLEM_NONE) return false;
    p->kind = kind;
    p->error_number = 0;

    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(p->text, sizeof p->text, format, arguments);
    va_end(arguments);
    return false;
}

bool fail_for_memory(problem *p) {
    if (p->kind != PROBLEM_NONE) return false;
    *p = (problem){.kind = PROBLEM_MEMORY, .error_number = ENOMEM, .text = "out of memory"};
    return false;
}

bool fail_as_stopped(problem *p) {
    return fail_as(p, PROBLEM_STOPPED, "the search was stopped");
}

bool fail_to_read(problem *p, int error_number) {
    if (p->kind != PROBLEM_NONE) return false;
    if (error_number == ENOMEM) return fail_for_memory(p);

    char reason[REASON_SIZE];
    fail_as(p, PROBLEM_UNREADABLE, "%s", strerror_r(error_number, reason, sizeof reason));
    p->error_number = error_number;
    return false;
}

bool fail_in_system(problem *p, int error_number, const char *what_format, ...) {
    if (p->kind != PROBLEM_NONE) return false;
    if (error_number == ENOMEM) return fail_for_memory(p);

    char what[PROBLEM_TEXT_SIZE - REASON_SIZE], reason[REASON_SIZE];
    va_list arguments;
    va_start(arguments, what_format);
    (void)vsnprintf(what, sizeof what, what_format, arguments);
    va_end(arguments);

    fail_as(p, PROBLEM_SYSTEM, "%s: %s", what, strerror_r(error_number, reason, sizeof reason));
    p->error_number = error_number;
    return false;
}
