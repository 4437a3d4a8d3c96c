/* Standard output and standard error, shared by all threads. A status line may stand on the
 * terminal; it is wiped before anything else is written there. */
#ifndef HAYFORK_CONSOLE_H
#define HAYFORK_CONSOLE_H

#include "buffer.h"

enum { EXIT_FOUND = 0, EXIT_NOT_FOUND = 1, EXIT_TROUBLE = 2 };

/* Buffered. A closed output ends the process silently; any other failure, with a message. */
void console_write(slice text);
void console_flush(void);

/* Call now and then: flushes output that has waited a while, and notices a reader that has gone. */
void console_tend(void);

/* Flushes, then blocks until the descriptor can be read or the output's reader has gone. */
void console_await_input(int fd);

/* Appends "hayfork: ...\n", with control characters made harmless. */
void put_message(buffer *out, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

/* Writes to standard error, after the output so far. */
void console_write_messages(slice messages);
void warn(const char *format, ...) PRINTF_LIKE(1, 2);
_Noreturn void die(const char *format, ...) PRINTF_LIKE(1, 2);
_Noreturn void die_out_of_memory(void);

/* Replaces the status line; "" wipes it. */
void console_show_status(const char *line);

/* Returns false, with errno set, unless everything was written. */
bool write_all(int fd, slice text);

double seconds_now(void);

#endif
