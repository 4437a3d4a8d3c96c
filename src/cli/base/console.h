/* All that the command says: the streams of console_streams.h, and messages formatted for them. */
#ifndef HAYFORK_CONSOLE_H
#define HAYFORK_CONSOLE_H

#include "buffer.h"
#include "console_streams.h"
#include "system.h"

/* Appends "hayfork: ...\n", with control characters made harmless. */
void put_message(buffer *out, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

/* These write such a message to standard error, after the output so far. */
void warn(const char *format, ...) PRINTF_LIKE(1, 2);
_Noreturn void die(const char *format, ...) PRINTF_LIKE(1, 2);

#endif
