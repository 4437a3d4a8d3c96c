#include "raw.h"

#include "files/base/failure.h"
#include "files/base/long_path.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

/* Between tries to open a file whose lease is being given up. Nothing tells when that is done. */
enum { LEASE_RETRY_MILLISECONDS = 10 };

/* For fewer, larger reads: the most that Linux grants without privilege, by default. */
enum { PIPE_BYTES = 1 << 20 };

static problem *problem_of(const raw_source *raw) {
    return &raw->base.shared->problem;
}

void raw_count_until(raw_source *raw, uint64_t offset) {
    if (offset <= raw->furthest) return;
    _Atomic uint64_t *counter = raw->base.shared->bytes_read;
    if (counter) atomic_fetch_add_explicit(counter, offset - raw->furthest, memory_order_relaxed);
    raw->furthest = offset;
}

static ssize_t advance(raw_source *raw, size_t got) {
    raw->offset += got;
    raw_count_until(raw, raw->offset);
    return (ssize_t)got;
}

static bool catch_up(const raw_source *raw) {
    const source_shared *shared = raw->base.shared;
    if (!shared->catch_up || shared->catch_up(shared->catch_up_context)) return true;
    return fail_as_stopped(problem_of(raw));
}

/* ---- Reading ---- */

static ssize_t read_memory(source *self, uint8_t *out, size_t room, patience waiting) {
    (void)waiting;
    raw_source *raw = (raw_source *)self;
    size_t size = min_size(room, raw->size - raw->offset);
    if (size > 0) memcpy(out, raw->memory + raw->offset, size);
    return advance(raw, size);
}

static ssize_t read_file_once(raw_source *raw, uint8_t *out, size_t room) {
    ssize_t got = TEMP_FAILURE_RETRY(read(raw->descriptor, out, room));
    if (got < 0) {
        fail_to_read(problem_of(raw), errno);
        return READ_FAILED;
    }

    /* A short read that ends at the expected size spares the call that would only confirm it. */
    advance(raw, (size_t)got);
    raw->is_at_end = got == 0 || ((size_t)got < room && raw->offset == raw->size);
    return got;
}

static ssize_t read_file(source *self, uint8_t *out, size_t room, patience waiting) {
    raw_source *raw = (raw_source *)self;
    if (!raw->is_at_end) {
        ssize_t got = read_file_once(raw, out, room);
        if (got != READ_END) return got;
    }

    if (raw->end == END_IS_FINAL) return READ_END;
    if (raw->end == END_IS_A_PAUSE && waiting == MUST_NOT_WAIT) return READ_WOULD_WAIT;
    if (!catch_up(raw)) return READ_FAILED;
    return read_file_once(raw, out, room);
}

static bool is_readable(int descriptor) {
    return poll(&(struct pollfd){.fd = descriptor, .events = POLLIN}, 1, 0) > 0;
}

static bool await_stream(const raw_source *raw) {
    source_shared *shared = raw->base.shared;
    if (!catch_up(raw)) return false;
    if (shared->before_blocking) shared->before_blocking(shared->blocking_context, raw->descriptor);

    /* The hook may have done the waiting already. */
    return is_readable(raw->descriptor) ||
           wait_unless_stopped(shared->stop, raw->descriptor, NO_TIME_LIMIT, &shared->problem);
}

/* A stream is read only when poll says so. Then no read blocks, and a FIFO that has had no writer
 * yet does not seem to have ended. */
static ssize_t read_stream(source *self, uint8_t *out, size_t room, patience waiting) {
    raw_source *raw = (raw_source *)self;
    for (;;) {
        if (is_readable(raw->descriptor)) {
            ssize_t got = read(raw->descriptor, out, room);
            if (got >= 0) return advance(raw, (size_t)got);
            if (errno == EINTR || errno == EAGAIN) continue;
            fail_to_read(problem_of(raw), errno);
            return READ_FAILED;
        }
        if (waiting == MUST_NOT_WAIT) return READ_WOULD_WAIT;
        if (!await_stream(raw)) return READ_FAILED;
    }
}

/* Its archive counts the bytes, and sees to catching up before a wait. */
static ssize_t read_member(source *self, uint8_t *out, size_t room, patience waiting) {
    (void)waiting;
    const raw_source *raw = (raw_source *)self;
    return raw->member.read(raw->member.context, out, room, problem_of(raw));
}

size_t raw_read_at(const raw_source *raw, uint64_t offset, uint8_t *out, size_t size,
                   int *error_number) {
    assert(raw->kind != RAW_STREAM);
    if (raw->kind == RAW_MEMORY) {
        size = min_size(size, minus(raw->size, offset));
        if (size > 0) memcpy(out, raw->memory + offset, size);
        return size;
    }

    size_t done = 0;
    while (done < size) {
        off_t in_file = (off_t)(raw->start + offset + done);
        ssize_t got = TEMP_FAILURE_RETRY(pread(raw->descriptor, out + done, size - done, in_file));
        if (got < 0) *error_number = errno;
        if (got <= 0) break;
        done += (size_t)got;
    }
    return done;
}

bool raw_seek(raw_source *raw, uint64_t offset) {
    assert(raw->kind != RAW_STREAM);
    source_start_afresh(&raw->base);
    raw->offset = offset;
    raw->is_at_end = false;
    if (raw->kind == RAW_MEMORY) return true;

    if (lseek(raw->descriptor, (off_t)(raw->start + offset), SEEK_SET) >= 0) return true;
    raw->base.state = SOURCE_FAILED;
    return fail_to_read(problem_of(raw), errno);
}

bool raw_restart(raw_source *raw) {
    assert(raw_can_restart(raw));
    raw->furthest = 0;
    if (!raw_is_member(raw)) return raw_seek(raw, 0);

    source_start_afresh(&raw->base);
    return raw->member.restart(raw->member.context, problem_of(raw));
}

/* ---- Opening ---- */

/* Opening never blocks, since a FIFO would hold it for good and nothing could stop that. A file
 * under another process's lease then refuses until the holder, whom this tells, gives it up. */
static bool open_path(raw_source *raw, const char *path, link_rule links) {
    int flags = O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK;
    if (links == REFUSE_LINK) flags |= O_NOFOLLOW;

    source_shared *shared = raw->base.shared;
    while ((raw->descriptor = open_long_path(path, flags)) < 0) {
        if (errno != EWOULDBLOCK && errno != EINTR) return fail_to_read(&shared->problem, errno);
        if (!wait_unless_stopped(shared->stop, NO_DESCRIPTOR, LEASE_RETRY_MILLISECONDS,
                                 &shared->problem))
            return false;
    }
    raw->owns_descriptor = true;
    return true;
}

static void treat_as_file(raw_source *raw) {
    raw->kind = RAW_FILE;
    raw->base.produce = read_file;
    if (!raw->owns_descriptor) {
        off_t start = lseek(raw->descriptor, 0, SEEK_CUR);
        if (start > 0) raw->start = (uint64_t)start;
    }
    raw->size = minus((uint64_t)raw->about.st_size, raw->start);
}

static void treat_as_stream(raw_source *raw) {
    raw->kind = RAW_STREAM;
    raw->base.produce = read_stream;
#ifdef F_SETPIPE_SZ
    if (S_ISFIFO(raw->about.st_mode)) (void)fcntl(raw->descriptor, F_SETPIPE_SZ, PIPE_BYTES);
#endif
}

bool raw_open(raw_source *raw, const input_spec *spec, link_rule links, source_shared *shared) {
    *raw = (raw_source){.base = {.shared = shared}, .descriptor = NO_DESCRIPTOR};
    if (spec->kind == INPUT_MEMORY) {
        raw->kind = RAW_MEMORY;
        raw->base.produce = read_memory;
        raw->memory = spec->memory.data;
        raw->size = spec->memory.size;
        return true;
    }

    if (spec->kind == INPUT_DESCRIPTOR)
        raw->descriptor = spec->descriptor;
    else if (!open_path(raw, spec->name, links))
        return false;

    if (fstat(raw->descriptor, &raw->about) != 0) return fail_to_read(&shared->problem, errno);
    if (S_ISREG(raw->about.st_mode))
        treat_as_file(raw);
    else
        treat_as_stream(raw);
    return true;
}

void raw_open_member(raw_source *raw, const member_bytes *bytes, source_shared *shared) {
    *raw = (raw_source){
        .base = {.produce = read_member, .shared = shared},
        .kind = RAW_STREAM,
        .descriptor = NO_DESCRIPTOR,
        .about = {.st_mode = bytes->size > 0 ? S_IFREG : 0, .st_size = (off_t)bytes->size},
        .member = *bytes,
    };
}

void raw_close(raw_source *raw) {
    bytes_free(&raw->base.ahead);
    if (raw->owns_descriptor) close(raw->descriptor);
}
