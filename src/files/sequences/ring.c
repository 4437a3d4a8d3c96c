#include "ring.h"

#include "files/base/failure.h"

enum { PIECE_LETTERS = 3 * LOOK_AHEAD }; /* spooled at a time */

/* This problem outranks damage further on: the record is not what the input has. */
static void fail_with(fastx *f, const problem *failure) {
    f->in->shared->problem = *failure;
    f->has_failed = true;
}

/* Reads the rest of the record, and keeps up to `most` letters of it. */
static void spool_letters(ring *r, fastx *f, uint64_t most) {
    spool_clear(&r->letters);
    for (bool has_more = true; has_more;) {
        r->piece.size = 0;
        has_more = fastx_read_letters(f, &r->piece, PIECE_LETTERS);
        r->piece.size = min_size(r->piece.size, most - r->letters.size);

        problem failure;
        failure.kind = PROBLEM_NONE;
        if (!spool_append(&r->letters, bytes_slice(&r->piece), &failure)) {
            fail_with(f, &failure);
            break;
        }
    }
}

void ring_load(ring *r, fastx *f, size_t behind, size_t ahead) {
    spool_letters(r, f, UINT64_MAX);

    /* A record that breaks off has no true end to wrap around. */
    bool wraps = r->letters.size > 0 && !f->has_failed;
    r->lead = wraps ? behind : 0;
    r->trail = wraps ? ahead : 0;
    r->given = 0;
    r->stop = r->lead + r->letters.size + r->trail;
}

uint64_t ring_load_region(ring *r, fastx *f, sequence_region region) {
    bool needs_length = region_needs_length(region);
    spool_letters(r, f, needs_length ? UINT64_MAX : (uint64_t)region.last);

    /* A record that breaks off has no true end to count from. */
    letter_span span = region_within(region, needs_length && f->has_failed ? 0 : r->letters.size);
    r->lead = 0;
    r->trail = 0;
    r->given = span.skipped;
    r->stop = span.skipped + span.size;
    return span.skipped;
}

bool ring_read(ring *r, fastx *f, byte_array *out, size_t enough) {
    uint64_t length = r->letters.size;
    while (r->given < r->stop && out->size < enough) {
        uint64_t at = (r->given + length - r->lead % length) % length;
        size_t size = min_size(min_size(r->stop - r->given, length - at), enough - out->size);

        problem failure;
        failure.kind = PROBLEM_NONE;
        bool has_room = bytes_reserve(out, size) || fail_for_memory(&failure);
        if (!has_room || !spool_read(&r->letters, at, bytes_end(out), size, &failure)) {
            fail_with(f, &failure);
            return false;
        }
        out->size += size;
        r->given += size;
    }
    return r->given < r->stop;
}

void ring_free(ring *r) {
    spool_free(&r->letters);
    bytes_free(&r->piece);
}
