/* A source is a stream of bytes with a look-ahead buffer. Sources stack, each reading the one
 * below: the raw input, then unpacked, then decoded. */
#ifndef HAYFORK_FILES_SOURCE_H
#define HAYFORK_FILES_SOURCE_H

#include "files/base/array.h"
#include "files/base/stop.h"
#include "files/cpu_use.h"

#include <assert.h>
#include <sys/types.h>

/* Bytes to look ahead by at a time: a default Linux pipe's worth. */
enum { LOOK_AHEAD = 64 << 10 };

/* A read gives a number of bytes, or one of these. */
enum { READ_END = 0, READ_FAILED = -1, READ_WOULD_WAIT = -2 };

/* Only a read that must not wait gives READ_WOULD_WAIT. */
typedef enum { MUST_NOT_WAIT, MAY_WAIT } patience;

/* What the sources of one stack share with each other and with whoever reads them. */
typedef struct {
    problem problem;       /* the cause of READ_FAILED; looking ahead may set it well before that */
    size_t threads;        /* how many may unpack; it can rise while reading */
    bool has_large_window; /* whether unpacking refers back to more than a core's cache holds */

    /* Any of these may be NULL. */
    stop_request *stop;
    _Atomic uint64_t *bytes_read;
    cpu_watcher *watch_cpu;
    /* Called before a read waits, to pass on all that was read so far. False gives up. */
    bool (*catch_up)(void *context);
    void *catch_up_context;
    void (*before_blocking)(void *context, int descriptor);
    void *blocking_context;
} source_shared;

typedef enum { SOURCE_OPEN, SOURCE_ENDED, SOURCE_FAILED } source_state;

/* Each kind of source is a struct that begins with this one. */
typedef struct source source;
struct source {
    /* `room` is not 0. It is not called again after READ_END or READ_FAILED. */
    ssize_t (*produce)(source *self, uint8_t *out, size_t room, patience waiting);
    void (*release)(source *self); /* what the kind itself holds; may be NULL */
    source *below;
    source_shared *shared;

    byte_array ahead;
    size_t taken;       /* bytes of `ahead` already consumed */
    source_state state; /* of what lies beyond `ahead` */
};

/* Allocates a kind's struct of `size` bytes, zeroed but for `base`, which names the source below.
 * NULL, with a problem, if there is no memory. */
void *source_stack(size_t size, source base);

/* Frees a source that source_stack made, and returns the one below. */
source *source_unstack(source *s);

ssize_t source_read(source *s, uint8_t *out, size_t room, patience waiting);

/* Reads up to `room` more bytes into the look-ahead buffer, which may move. */
ssize_t source_look_further(source *s, size_t room, patience waiting);

/* The bytes at hand. */
static inline slice source_ahead(const source *s) {
    return slice_after(bytes_slice(&s->ahead), s->taken);
}

static inline void source_consume(source *s, size_t size) {
    assert(s->taken + size <= s->ahead.size);
    s->taken += size;
}

/* Forgets the bytes at hand and any end, for a source that now stands somewhere else. */
static inline void source_start_afresh(source *s) {
    s->ahead.size = 0;
    s->taken = 0;
    s->state = SOURCE_OPEN;
}

/* Bytes by which a format is known. Each lies between its counterparts in two strings. */
typedef struct {
    const char *lowest, *highest;
    size_t size;
} signature;

#define SIGNATURE_BETWEEN(low, high)                                                               \
    { .lowest = (low), .highest = (high), .size = sizeof(low) - 1 }
#define SIGNATURE(bytes) SIGNATURE_BETWEEN(bytes, bytes)

/* Whether the next bytes fit. It waits for more only while they could. */
bool source_begins_with(source *s, const signature *wanted);

#endif
