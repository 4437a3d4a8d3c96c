#include "source.h"

#include "cli/base/console.h"

#include <errno.h>
#include <poll.h>
#include <stdatomic.h>
#include <stdio.h>
#include <unistd.h>

static _Atomic uint64_t bytes_read;

uint64_t bytes_read_so_far(void) {
    return atomic_load_explicit(&bytes_read, memory_order_relaxed);
}

void add_bytes_read(size_t size) {
    atomic_fetch_add_explicit(&bytes_read, size, memory_order_relaxed);
}

void *source_new(size_t size, source prototype) {
    source *s = allocate_zeroed(1, size);
    *s = prototype;
    if (s->below) s->status = s->below->status;
    return s;
}

void source_free(source *s) {
    while (s) {
        source *below = s->below;
        if (s->close) s->close(s);
        buffer_free(&s->ahead);
        free(s);
        s = below;
    }
}

static ssize_t produce(source *s, uint8_t *out, size_t room, bool may_wait) {
    if (s->ended) return s->failed ? READ_FAILED : READ_END;
    ssize_t got = s->produce(s, out, room, may_wait);
    s->failed = got == READ_FAILED;
    s->ended = s->failed || got == READ_END;
    return got;
}

ssize_t source_read(source *s, uint8_t *out, size_t room, bool may_wait) {
    slice ahead = source_ahead(s);
    if (ahead.size == 0) return produce(s, out, room, may_wait);
    size_t size = min_size(ahead.size, room);
    memcpy(out, ahead.data, size);
    source_consume(s, size);
    return (ssize_t)size;
}

ssize_t source_look_further(source *s, size_t room, bool may_wait) {
    buffer_drop_front(&s->ahead, s->taken - s->taken % CACHE_LINE);
    s->taken %= CACHE_LINE;
    ssize_t got = produce(s, buffer_reserve(&s->ahead, room), room, may_wait);
    if (got > 0) s->ahead.size += (size_t)got;
    return got;
}

bool source_begins_with(source *s, slice bytes) {
    for (;;) {
        slice ahead = source_ahead(s);
        if (memcmp(ahead.data, bytes.data, min_size(ahead.size, bytes.size)) != 0) return false;
        if (ahead.size >= bytes.size) return true;
        size_t spare = minus(s->ahead.capacity, s->ahead.size + 1) / LOOK_AHEAD * LOOK_AHEAD;
        if (source_look_further(s, max_size(spare, LOOK_AHEAD / 2), true) <= 0) return false;
    }
}

ssize_t source_fail(source_status *status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    if (!*status->problem)
        (void)vsnprintf(status->problem, sizeof status->problem, format, arguments);
    va_end(arguments);
    return READ_FAILED;
}

ssize_t source_fail_with_errno(source_status *status) {
    status->unreadable = true;
    return source_fail(status, "%s", strerror(errno));
}

typedef struct {
    source base;
    int fd;
    uint64_t size, offset;
    bool was_short;
} file;

static bool is_ready(int fd) {
    return poll(&(struct pollfd){fd, POLLIN}, 1, 0) > 0;
}

static ssize_t read_file(source *self, uint8_t *out, size_t room, bool may_wait) {
    file *f = (file *)self;
    /* A short read that ends at the expected size spares the call that would only confirm it. */
    if (f->was_short && f->offset == f->size) return READ_END;
    for (;;) {
        if (f->size == UNKNOWN_SIZE && !is_ready(f->fd)) {
            source_status *status = self->status;
            if (!may_wait) return READ_WOULD_WAIT;
            if (status->before_waiting && !status->before_waiting(status->context)) return READ_END;
            console_await_input(f->fd);
        }
        ssize_t got = read(f->fd, out, room);
        if (got < 0 && (errno == EINTR || (errno == EAGAIN && f->size == UNKNOWN_SIZE))) continue;
        if (got < 0) return source_fail_with_errno(self->status);
        f->offset += (size_t)got;
        f->was_short = (size_t)got < room;
        add_bytes_read((size_t)got);
        return got;
    }
}

source *file_source(int fd, uint64_t size, source_status *status) {
    file *f = source_new(sizeof *f, (source){read_file, .status = status});
    f->fd = fd;
    f->size = size;
    return &f->base;
}

source *memory_source(slice bytes, source_status *status) {
    source *s = source_new(sizeof *s, (source){.status = status, .ended = true});
    put_slice(&s->ahead, bytes);
    return s;
}

typedef struct {
    source base;
    spool *written;
    const spool *read;
    uint64_t offset;
} spooled;

static ssize_t read_and_record(source *self, uint8_t *out, size_t room, bool may_wait) {
    ssize_t got = source_read(self->below, out, room, may_wait);
    if (got > 0) spool_append(((spooled *)self)->written, (slice){out, (size_t)got});
    return got;
}

source *recording_source(source *below, spool *copy) {
    spooled *s = source_new(sizeof *s, (source){read_and_record, .below = below});
    s->written = copy;
    return &s->base;
}

static ssize_t read_spool(source *self, uint8_t *out, size_t room, bool may_wait) {
    spooled *s = (spooled *)self;
    size_t got = spool_read(s->read, s->offset, out, room);
    s->offset += got;
    return got > 0 ? (ssize_t)got : source_read(self->below, out, room, may_wait);
}

source *spool_source(const spool *copy, source *rest) {
    spooled *s = source_new(sizeof *s, (source){read_spool, .below = rest});
    s->read = copy;
    return &s->base;
}
