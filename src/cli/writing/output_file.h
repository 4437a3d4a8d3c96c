/* One output, of any kind of destination. Sending to it never waits for a reader: what a pipe
 * cannot take yet stays in a queue, so that the caller can serve another output meanwhile.
 *
 * Functions that return false have set errno. */
#ifndef HAYFORK_OUTPUT_FILE_H
#define HAYFORK_OUTPUT_FILE_H

#include "cli/base/buffer.h"
#include "draft.h"

typedef enum {
    OUTPUT_FILE_UNOPENED, /* also a FIFO that has no reader yet */
    OUTPUT_FILE_OPEN,
    OUTPUT_FILE_CLOSED
} output_file_state;

typedef struct {
    destination target;
    draft draft; /* if the target is a DESTINATION_FILE */
    output_file_state state;
    int fd; /* -1 unless it is open */

    buffer queue; /* the caller appends to it */
    size_t sent;  /* the bytes at its front that have gone out */
} output_file;

/* For an output whose `target` has been found. It may stay unopened; sending tries again. */
bool output_file_open(output_file *f);

/* Writes as much of the queue as goes without waiting for a reader. */
bool output_file_send(output_file *f);

/* For an open output with an empty queue. A draft is then on the disk, and ready to be committed.
 */
bool output_file_close(output_file *f);

void output_file_free(output_file *f);

static inline size_t output_file_backlog(const output_file *f) {
    return f->queue.size - f->sent;
}

/* Whether another process reads it as it is written, and so can hold it up. */
static inline bool output_file_has_reader(const output_file *f) {
    mode_t mode = f->target.about.st_mode;
    return f->target.exists && (S_ISFIFO(mode) || S_ISSOCK(mode));
}

#endif
