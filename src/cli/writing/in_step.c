/* The danger is to wait for room in one pipe while the reader waits for data in the other.
 *
 * As long as both outputs have a backlog, waiting is safe: whichever the reader wants next, there
 * is something for it. Once one backlog is gone, the reader may be starving there, and only
 * producing more can help; the other backlog then grows. How far it must grow is up to the reader,
 * which may take many records from one pipe before it turns to the other.
 *
 * But the pipes may also have a reader each, one of them slower, and then that backlog would grow
 * without end. So a long backlog is waited for as long as it moves. If it stands still, the reader
 * is taken to be starving, and the backlog may grow a little further. */
#include "in_step.h"

#include <poll.h>

#define FREE_BACKLOG (8 * MIB) /* needs no waiting at all */
#define BACKLOG_STEP MIB       /* is added whenever the reader stands still */

enum {
    PATIENCE_MS = 200, /* how long it must stand still */
    REOPEN_MS = 5,     /* between tries at a FIFO without a reader, which poll cannot wait for */
    NO_TIMEOUT = -1
};

/* Waits until an output can take more. Returns the milliseconds that went by in vain, or 0. */
static int await_room(const output_pair *pair, int timeout) {
    struct pollfd watched[2];
    for (size_t i = 0; i < 2; i++) {
        const output_file *f = &pair->at[i];
        watched[i] = (struct pollfd){.fd = -1, .events = POLLOUT};
        if (output_file_backlog(f) > 0) watched[i].fd = f->fd;
        if (f->state == OUTPUT_FILE_UNOPENED) timeout = REOPEN_MS;
    }
    return poll(watched, 2, timeout) == 0 ? timeout : 0;
}

const output_file *pair_send(output_pair *pair) {
    for (int idle_ms = 0;;) {
        for (size_t i = 0; i < 2; i++)
            if (!output_file_send(&pair->at[i])) return &pair->at[i];

        /* A file or device has no reader that could starve. */
        size_t backlog = 0;
        bool may_starve = false;
        for (size_t i = 0; i < 2; i++) {
            const output_file *f = &pair->at[i];
            backlog += output_file_backlog(f);
            if (output_file_has_reader(f) && output_file_backlog(f) == 0) may_starve = true;
        }

        if (backlog == 0) return NULL;
        if (!may_starve) {
            await_room(pair, NO_TIMEOUT);
            continue;
        }

        if (backlog <= FREE_BACKLOG + pair->extra_backlog) return NULL;
        if (idle_ms >= PATIENCE_MS) {
            pair->extra_backlog = backlog + BACKLOG_STEP - FREE_BACKLOG;
            return NULL;
        }
        int waited_ms = await_room(pair, PATIENCE_MS);
        idle_ms = waited_ms > 0 ? idle_ms + waited_ms : 0;
    }
}

const output_file *pair_finish(output_pair *pair) {
    for (;;) {
        /* Each is closed as soon as it is done: the reader may want its end before going on. */
        size_t closed = 0;
        for (output_file *f = pair->at; f < pair->at + 2; f++) {
            if (f->state != OUTPUT_FILE_CLOSED && !output_file_send(f)) return f;

            bool is_done = f->state == OUTPUT_FILE_OPEN && output_file_backlog(f) == 0;
            if (is_done && !output_file_close(f)) return f;
            if (f->state == OUTPUT_FILE_CLOSED) closed++;
        }

        if (closed == 2) return NULL;
        await_room(pair, NO_TIMEOUT);
    }
}
