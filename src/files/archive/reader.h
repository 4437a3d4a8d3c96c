/* The members of one archive, in order, through libarchive. */
#ifndef HAYFORK_FILES_READER_H
#define HAYFORK_FILES_READER_H

#include "files/source/raw.h"
#include "recognise.h"

typedef struct archive_reader archive_reader;

/* `file`, if not NULL, has the same bytes as `stream` and is read by position instead. Otherwise
 * what precedes `place` must be at hand. NULL, with the stream's problem set, if it cannot. */
archive_reader *archive_reader_open(archive_kind kind, archive_place place, source *stream,
                                    raw_source *file);

/* Accepts NULL. */
void archive_reader_free(archive_reader *r);

/* Its strings last until the next step. They are UTF-8 if the archive tells their encoding, and
 * otherwise its own bytes. */
typedef struct {
    const char *name;      /* NULL if it has none that can be read */
    const char *link_name; /* the member that has its contents, if it is a hard link; or NULL */
    bool is_file;          /* as opposed to a directory, a link or a device */
    uint64_t size;         /* 0 if it is not known */
} archive_member;

typedef enum {
    ARCHIVE_HAS_MEMBER,
    ARCHIVE_HAS_GAP, /* damage, with a problem, after which there may be more members */
    ARCHIVE_IS_OVER,
    ARCHIVE_HAS_FAILED /* with a problem */
} archive_step;

archive_step archive_reader_next(archive_reader *r, archive_member *member, problem *failure);

/* Reads the latest member like a source that may wait. A failure is given again on each call. */
ssize_t archive_reader_read(archive_reader *r, uint8_t *out, size_t room, problem *failure);

#endif
