/* The bottom of every stack of sources: the bytes of a regular file, a stream or memory.
 * A member of an archive counts as a stream. */
#ifndef HAYFORK_FILES_RAW_H
#define HAYFORK_FILES_RAW_H

#include "files/reading.h"
#include "source.h"

#include <sys/stat.h>

typedef enum { RAW_FILE, RAW_STREAM, RAW_MEMORY } raw_kind;

/* A file may grow while it is searched. grep finds what is appended before it has dealt with the
 * rest, whereas threads read far ahead. So they must catch up before the end counts. */
typedef enum {
    END_IS_FINAL,
    END_AFTER_CATCHING_UP,
    END_IS_A_PAUSE /* likewise, but a read that must not wait gives READ_WOULD_WAIT instead */
} end_rule;

/* Where a member's bytes come from. */
typedef struct {
    void *context;
    ssize_t (*read)(void *context, uint8_t *out, size_t room, problem *failure); /* may wait */
    bool (*restart)(void *context, problem *failure); /* NULL if it cannot */
    uint64_t size;                                    /* 0 if it is not known */
} member_bytes;

typedef struct {
    source base;
    raw_kind kind;
    int descriptor;
    bool owns_descriptor;
    struct stat about;
    const uint8_t *memory;
    member_bytes member; /* all zero for anything else */

    /* Offsets count from where a descriptor stood, which in its file is `start`. */
    uint64_t start;
    uint64_t size;     /* when it was opened; 0 for a stream */
    uint64_t offset;   /* of the next read */
    uint64_t furthest; /* that any read has reached */
    bool is_at_end;    /* of a file, when last read */
    end_rule end;
} raw_source;

typedef enum { FOLLOW_LINK, REFUSE_LINK } link_rule;

/* False, with a problem in `shared`, if it cannot. Close it either way. This never waits for a
 * FIFO's writer: the first read does. */
bool raw_open(raw_source *raw, const input_spec *spec, link_rule links, source_shared *shared);
void raw_open_member(raw_source *raw, const member_bytes *bytes, source_shared *shared);
void raw_close(raw_source *raw);

static inline bool raw_is_member(const raw_source *raw) {
    return raw->member.read != NULL;
}

static inline bool raw_can_restart(const raw_source *raw) {
    return raw->kind != RAW_STREAM || raw->member.restart;
}

/* Makes the next read start at the beginning. The bytes count as read again. */
bool raw_restart(raw_source *raw);

/* ---- Not for streams ---- */

/* Makes the next read start at `offset`. */
bool raw_seek(raw_source *raw, uint64_t offset);

/* Reads by position, on any thread. It gives less than `size` only at the end of the file, or after
 * an error, which sets *error_number. */
size_t raw_read_at(const raw_source *raw, uint64_t offset, uint8_t *out, size_t size,
                   int *error_number);

/* Counts the bytes before `offset` as read, for reads by position. */
void raw_count_until(raw_source *raw, uint64_t offset);

#endif
