#include "error.h"

#include <assert.h>
#include <stdarg.h>
#include <stdio.h>

lesson_status lesson_fail(lesson_error *error, lesson_status status, const char *format, ...) {
    assert(status != LESSON_OK);
    error->status = status;

    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    return status;
}

lesson_status lesson_fail_for_memory(lesson_error *error) {
    return lesson_fail(error, LESSON_NO_MEMORY, "out of memory");
}
