/* An archive's bytes, in the way that libarchive asks for them. */
#ifndef HAYFORK_FILES_FEED_H
#define HAYFORK_FILES_FEED_H

#include "files/source/raw.h"
#include "libarchive.h"

enum { FEED_TAIL_SIZE = 1024 };

/* Set `stream`, and `file` too if there is one. A failure is left in the stream's problem. */
typedef struct {
    source *stream;
    raw_source *file; /* the same bytes, to be read by position instead; or NULL */
    uint64_t origin;  /* where in `file` the archive begins */

    bool has_failed;
    uint64_t offset;   /* of the next read, from `origin` */
    byte_array buffer; /* the latest piece, or the whole archive */
    bool holds_all;
    uint8_t tail[FEED_TAIL_SIZE]; /* the latest bytes of a stream, after zeros */
} archive_feed;

/* Reads all of a stream into memory, for a format that has its index at the end. */
bool feed_hold_all(archive_feed *feed, const char *format);

static inline bool feed_can_seek(const archive_feed *feed) {
    return feed->file || feed->holds_all;
}

typedef enum { SEEK_IF_POSSIBLE, READ_IN_ORDER } feed_access;

/* Opens the archive on the feed, which must not move after that. One that can seek may be connected
 * again, and starts afresh. Returns libarchive's status. */
int feed_connect(archive_feed *feed, const libarchive *lib, struct archive *archive,
                 feed_access access);

/* Reads what is left of a stream, since compressed data has its checksum at the end. */
bool feed_finish(archive_feed *feed);

void feed_free(archive_feed *feed);

#endif
