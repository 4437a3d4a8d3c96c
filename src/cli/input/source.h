/* A stream of bytes with a look-ahead buffer. Sources stack: a file, unpacked, decoded. */
#ifndef HAYFORK_SOURCE_H
#define HAYFORK_SOURCE_H

#include "cli/base/buffer.h"
#include "cli/base/spool.h"

#include <sys/types.h>

/* What a read returns in place of a number of bytes. */
enum { READ_END = 0, READ_FAILED = -1, READ_WOULD_WAIT = -2 };

/* Shared by the sources of one stack. */
typedef struct {
    char problem[200]; /* the cause of READ_FAILED */
    bool unreadable;   /* whether that came from the system, which -s keeps quiet about */
    /* Called before a read blocks; false gives up, as if at the end. May be NULL. */
    bool (*before_waiting)(void *context);
    void *context;
} source_status;

typedef struct source source;
struct source {
    ssize_t (*produce)(source *self, uint8_t *out, size_t room, bool may_wait);
    void (*close)(source *self); /* may be NULL */
    source *below;
    source_status *status;
    buffer ahead;
    size_t taken; /* bytes of `ahead` already consumed */
    bool ended, failed;
};

/* Allocates `size` bytes for a struct that begins with a source. */
void *source_new(size_t size, source prototype);

/* Frees the whole stack. Accepts NULL. */
void source_free(source *s);

/* Without `may_wait`, a pipe with nothing in it gives READ_WOULD_WAIT. */
ssize_t source_read(source *s, uint8_t *out, size_t room, bool may_wait);

/* Reads up to `room` more bytes into the look-ahead buffer. */
ssize_t source_look_further(source *s, size_t room, bool may_wait);

enum { LOOK_AHEAD = 64 << 10 };

static inline slice source_ahead(const source *s) {
    return s->ahead.data ? (slice){s->ahead.data + s->taken, s->ahead.size - s->taken}
                         : slice_of("");
}

static inline void source_consume(source *s, size_t size) {
    s->taken += size;
}

/* Whether the next bytes are these. It waits for more only while they could be. */
bool source_begins_with(source *s, slice bytes);

/* Sets the problem, and returns READ_FAILED. */
ssize_t source_fail(source_status *status, const char *format, ...) PRINTF_LIKE(2, 3);
ssize_t source_fail_with_errno(source_status *status);

/* `size` is that of a regular file from its current offset, or UNKNOWN_SIZE. */
#define UNKNOWN_SIZE UINT64_MAX
source *file_source(int fd, uint64_t size, source_status *status);
source *memory_source(slice bytes, source_status *status);

/* Passes on what it reads, and keeps a copy in the spool. */
source *recording_source(source *below, spool *copy);

/* Reads the spool, and then what is left of the source that it was recorded from. */
source *spool_source(const spool *copy, source *rest);

/* The bytes read from files so far, by all threads. */
uint64_t bytes_read_so_far(void);
void add_bytes_read(size_t size);

#endif
