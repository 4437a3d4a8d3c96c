/* An archive's bytes, in the way that libarchive asks for them. */
#ifndef HAYFORK_FILES_FEED_H
#define HAYFORK_FILES_FEED_H

#include "files/source/raw.h"
#include "libarchive.h"

/* Set `stream`, and `file` too if there is one. A failure is left in the stream's problem. */
typedef struct {
    source *stream;
    raw_source *file; /* the same bytes, to be read by position instead; or NULL */

    bool has_failed;
    uint64_t offset;   /* of the next read by position */
    byte_array buffer; /* the latest piece, or the whole archive */
    bool holds_all;
} archive_feed;

/* Reads all of a stream into memory, for a format that has its index at the end. */
bool feed_hold_all(archive_feed *feed, const char *format);

/* Opens the archive on the feed, which must not move after that. Returns libarchive's status. */
int feed_connect(archive_feed *feed, const libarchive *lib, struct archive *archive);

/* Reads what is left of a stream, since compressed data has its checksum at the end. */
bool feed_finish(archive_feed *feed);

void feed_free(archive_feed *feed);

#endif
