/* Bytes kept for reading again: the first few megabytes in memory, and the rest in a temporary
 * file that has no name. */
#ifndef HAYFORK_FILES_SPOOL_H
#define HAYFORK_FILES_SPOOL_H

#include "array.h"
#include "files/problem.h"

/* The most that is kept of an archive or its member, which are never written to disk. */
enum { MOST_HELD_MIB = 256 };

/* All zero is an empty spool. */
typedef struct {
    const char *folder; /* NULL for /tmp */
    bool shuns_disk;    /* then it holds MOST_HELD_MIB, and refuses more */
    uint64_t size;
    byte_array memory;
    bool has_file;
    int file;
} spool;

MUST_CHECK bool spool_append(spool *s, slice data, problem *failure);

/* The spool must hold all of the bytes asked for. */
MUST_CHECK bool spool_read(const spool *s, uint64_t offset, uint8_t *out, size_t size,
                           problem *failure);

/* Empties the spool, and keeps its memory. */
void spool_clear(spool *s);
void spool_free(spool *s);

#endif
