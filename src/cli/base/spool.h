/* Bytes kept for reading again: in memory up to a few megabytes, then in a nameless temporary file.
 */
#ifndef HAYFORK_SPOOL_H
#define HAYFORK_SPOOL_H

#include "buffer.h"

typedef struct {
    buffer memory;
    bool has_file;
    int fd;
    uint64_t size;
} spool;

/* Both exit with a message if the temporary file fails. */
void spool_append(spool *s, slice data);
size_t spool_read(const spool *s, uint64_t offset, uint8_t *out, size_t size);

/* Empties the spool, and keeps its memory. */
void spool_clear(spool *s);
void spool_free(spool *s);

#endif
