/* Standard output and standard error, shared by all threads. A status line may stand on the
 * terminal; it is wiped before anything else is written there. Nothing here allocates, so it all
 * works when memory has run out. console.h adds formatted messages. */
#ifndef HAYFORK_CONSOLE_STREAMS_H
#define HAYFORK_CONSOLE_STREAMS_H

#include "common/slice.h"

enum { EXIT_FOUND = 0, EXIT_NOT_FOUND = 1, EXIT_TROUBLE = 2 };

/* ---- Standard output ---- */

/* Buffered. If the reader has gone, SIGPIPE ends the process; any other failure ends it with a
 * message. */
void console_write(slice text);
void console_flush(void);

/* The last call. Some file systems, such as NFS, report a failed write only now. */
void console_close(void);

/* ---- A reader that has gone ----
 * A search may run for long between writes, so it ends as soon as nobody could read the next. */

/* For a run that matters even if nobody reads its output. Call it before any thread starts. */
void console_ignore_reader(void);

/* The descriptor on which POLLERR means that the run should end, or -1. */
int console_watched_output(void);

/* Call now and then: flushes output that has waited a while, and looks for the reader. */
void console_tend(void);

/* Flushes, then blocks until the descriptor can be read or the reader has gone. */
void console_await_input(int fd);

/* ---- Standard error ---- */

/* Writes them after the output so far. */
void console_write_messages(slice messages);

/* Other threads may still be running, so these skip the C library's exit handlers. */
_Noreturn void exit_in_trouble(void);
_Noreturn void die_out_of_memory(void);

/* Replaces the status line; "" wipes it. */
void console_show_status(const char *line);

/* Forgets the status line without wiping it, for when the terminal has passed to another job. */
void console_abandon_status(void);

#endif
