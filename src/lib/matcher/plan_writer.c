#include "plan_writer.h"

#include <stdarg.h>
#include <stdio.h>

void hf_say(plan_writer *plan, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int wanted = vsnprintf(plan->next, plan->room, format, arguments);
    va_end(arguments);

    size_t written = min_size(wanted > 0 ? (size_t)wanted : 0, plan->room - 1);
    plan->next += written;
    plan->room -= written;
}
