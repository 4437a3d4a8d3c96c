#include "feed.h"

#include "files/base/failure.h"
#include "files/base/spool.h"

#include <stdio.h>

static problem *problem_of(const archive_feed *feed) {
    return &feed->stream->shared->problem;
}

static uint64_t whole_size(const archive_feed *feed) {
    return feed->holds_all ? feed->buffer.size : feed->file->size - feed->origin;
}

/* ---- Pieces ---- */

static ssize_t read_by_position(archive_feed *feed) {
    if (must_stop(feed->stream->shared->stop)) {
        fail_as_stopped(problem_of(feed));
        return READ_FAILED;
    }

    int error_number = 0;
    raw_source *file = feed->file;
    uint64_t offset = feed->origin + feed->offset;
    size_t got = raw_read_at(file, offset, feed->buffer.data, LOOK_AHEAD, &error_number);
    if (error_number != 0) {
        fail_to_read(problem_of(feed), error_number);
        return READ_FAILED;
    }

    /* The index at the end is read first, so the offset is no measure of progress. */
    raw_count_until(file, min_size(file->furthest + got, file->size));
    feed->offset += got;
    return (ssize_t)got;
}

static ssize_t read_in_order(archive_feed *feed) {
    ssize_t got = source_read(feed->stream, feed->buffer.data, LOOK_AHEAD, MAY_WAIT);
    if (got <= 0) return got;
    feed->offset += (size_t)got;

    size_t added = min_size((size_t)got, FEED_TAIL_SIZE), kept = FEED_TAIL_SIZE - added;
    memmove(feed->tail, feed->tail + added, kept);
    memcpy(feed->tail + kept, feed->buffer.data + got - added, added);
    return got;
}

static ssize_t fill_buffer(archive_feed *feed) {
    ssize_t got = READ_FAILED;
    if (!bytes_reserve(&feed->buffer, LOOK_AHEAD))
        fail_for_memory(problem_of(feed));
    else if (feed->file)
        got = read_by_position(feed);
    else
        got = read_in_order(feed);

    if (got == READ_FAILED) feed->has_failed = true;
    return got;
}

/* ---- libarchive's callbacks ---- */

static la_ssize_t give_piece(struct archive *archive, void *context, const void **piece) {
    (void)archive;
    archive_feed *feed = context;
    if (feed->holds_all) {
        slice rest =
            slice_after(bytes_slice(&feed->buffer), min_size(feed->offset, feed->buffer.size));
        feed->offset += rest.size;
        *piece = rest.data;
        return (la_ssize_t)rest.size;
    }

    ssize_t got = fill_buffer(feed);
    *piece = feed->buffer.data;
    return got == READ_FAILED ? ARCHIVE_FATAL : got;
}

/* It stops at the end, so that a cut is noticed in a member that is skipped. */
static la_int64_t skip(struct archive *archive, void *context, la_int64_t wanted) {
    (void)archive;
    archive_feed *feed = context;
    uint64_t size = min_size((uint64_t)wanted, minus(whole_size(feed), feed->offset));
    feed->offset += size;
    return (la_int64_t)size;
}

static la_int64_t seek(struct archive *archive, void *context, la_int64_t distance, int whence) {
    (void)archive;
    archive_feed *feed = context;
    uint64_t from = whence == SEEK_SET ? 0 : whence == SEEK_CUR ? feed->offset : whole_size(feed);
    la_int64_t offset;
    if (__builtin_add_overflow(from, distance, &offset) || offset < 0) return ARCHIVE_FATAL;
    feed->offset = (uint64_t)offset;
    return offset;
}

/* ---- The whole ---- */

bool feed_hold_all(archive_feed *feed, const char *format) {
    byte_array *all = &feed->buffer;
    while (all->size <= MOST_HELD_MIB * MIB) {
        if (!bytes_reserve(all, LOOK_AHEAD)) return fail_for_memory(problem_of(feed));
        ssize_t got = source_read(feed->stream, bytes_end(all), LOOK_AHEAD, MAY_WAIT);
        if (got == READ_FAILED) return false;
        if (got == READ_END) {
            feed->holds_all = true;
            return true;
        }
        all->size += (size_t)got;
    }
    return fail_as(problem_of(feed), PROBLEM_LIMIT,
                   "%s data that is not a file of its own is held in memory, up to a limit of %d "
                   "MiB; save it as a file",
                   format, MOST_HELD_MIB);
}

int feed_connect(archive_feed *feed, const libarchive *lib, struct archive *archive,
                 feed_access access) {
    bool can_seek = feed_can_seek(feed);
    feed->offset = 0;
    if (can_seek && access == SEEK_IF_POSSIBLE) lib->archive_read_set_seek_callback(archive, seek);
    return lib->archive_read_open2(archive, feed, NULL, give_piece, can_seek ? skip : NULL, NULL);
}

bool feed_finish(archive_feed *feed) {
    if (feed->file) raw_count_until(feed->file, feed->file->size);
    if (feed_can_seek(feed)) return true;

    ssize_t got = fill_buffer(feed);
    while (got > 0) got = fill_buffer(feed);
    return got == READ_END;
}

void feed_free(archive_feed *feed) {
    bytes_free(&feed->buffer);
}
