#include "output_file.h"

#include "cli/base/system.h"

#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

static int open_special(const output_file *f) {
    int flags = O_WRONLY | O_NOCTTY | O_CLOEXEC;
    if (output_file_has_reader(f)) flags |= O_NONBLOCK;

    /* Another process's open file: its position cannot be shared, and what is there must stay. */
    if (S_ISREG(f->target.about.st_mode)) flags |= O_APPEND;
    return openat(f->target.folder, f->target.name, flags);
}

bool output_file_open(output_file *f) {
    assert(f->state == OUTPUT_FILE_UNOPENED);
    switch (f->target.kind) {
    case DESTINATION_FILE: f->fd = draft_create(&f->draft, &f->target); break;
    case DESTINATION_SPECIAL: f->fd = open_special(f); break;
    case DESTINATION_DESCRIPTOR:
        /* A copy shares the original's position, and whether it appends. */
        f->fd = fcntl(f->target.descriptor, F_DUPFD_CLOEXEC, 0);
        break;
    }

    if (f->fd >= 0) f->state = OUTPUT_FILE_OPEN;
    bool awaits_reader = f->fd < 0 && errno == ENXIO && S_ISFIFO(f->target.about.st_mode);
    return f->fd >= 0 || awaits_reader;
}

/* Returns the bytes written, or -1; with EAGAIN if the pipe is full. */
static ssize_t write_without_waiting(const output_file *f, slice text) {
    if (f->target.kind == DESTINATION_SPECIAL) return write(f->fd, text.data, text.size);

    /* O_NONBLOCK on an inherited pipe would change it for every process that has it. But a pipe
     * that poll calls writable has room for PIPE_BUF bytes. */
    int ready = poll(&(struct pollfd){.fd = f->fd, .events = POLLOUT}, 1, 0);
    if (ready == 0) errno = EAGAIN;
    if (ready <= 0) return -1;
    return write(f->fd, text.data, min_size(text.size, PIPE_BUF));
}

static slice unsent(const output_file *f) {
    return (slice){.data = f->queue.data + f->sent, .size = output_file_backlog(f)};
}

bool output_file_send(output_file *f) {
    assert(f->state != OUTPUT_FILE_CLOSED);
    if (f->state == OUTPUT_FILE_UNOPENED && !output_file_open(f)) return false;
    if (f->state == OUTPUT_FILE_UNOPENED || output_file_backlog(f) == 0) return true;

    if (!output_file_has_reader(f)) {
        if (!write_all(f->fd, unsent(f))) return false;
        f->sent = f->queue.size;
    }
    while (output_file_backlog(f) > 0) {
        ssize_t written = write_without_waiting(f, unsent(f));
        if (written < 0 && errno != EAGAIN && errno != EINTR) return false;
        if (written < 0) break;
        f->sent += (size_t)written;
    }

    /* The rest moves to the front only once it is the smaller part, so moving costs no more than
     * sending did. */
    if (f->sent >= output_file_backlog(f)) {
        buffer_drop_front(&f->queue, f->sent);
        f->sent = 0;
    }
    return true;
}

bool output_file_close(output_file *f) {
    assert(f->state == OUTPUT_FILE_OPEN && output_file_backlog(f) == 0);
    int fd = f->fd;
    f->fd = -1;
    f->state = OUTPUT_FILE_CLOSED;
    return f->target.kind == DESTINATION_FILE ? sync_and_close(fd) : close(fd) == 0;
}

void output_file_free(output_file *f) {
    assert(f->state == OUTPUT_FILE_CLOSED);
    destination_close(&f->target);
    buffer_free(&f->queue);
}
