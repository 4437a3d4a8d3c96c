#include "ring.h"

#include "files/base/failure.h"

enum { PIECE_LETTERS = 3 * LOOK_AHEAD }; /* spooled at a time */

/* This problem outranks damage further on: the record is not what the input has. */
static void fail_with(fastx *f, const problem *failure) {
    f->in->shared->problem = *failure;
    f->has_failed = true;
}

void ring_load(ring *r, fastx *f, size_t behind, size_t ahead) {
    spool_clear(&r->letters);
    for (bool has_more = true; has_more;) {
        r->piece.size = 0;
        has_more = fastx_read_letters(f, &r->piece, PIECE_LETTERS);

        problem failure;
        failure.kind = PROBLEM_NONE;
        if (!spool_append(&r->letters, bytes_slice(&r->piece), &failure)) {
            fail_with(f, &failure);
            break;
        }
    }

    /* A record that breaks off has no true end to wrap around. */
    bool wraps = r->letters.size > 0 && !f->has_failed;
    r->lead = wraps ? behind : 0;
    r->trail = wraps ? ahead : 0;
    r->given = 0;
}

bool ring_read(ring *r, fastx *f, byte_array *out, size_t enough) {
    uint64_t length = r->letters.size, total = r->lead + length + r->trail;
    while (r->given < total && out->size < enough) {
        uint64_t at = (r->given + length - r->lead % length) % length;
        size_t size = min_size(min_size(total - r->given, length - at), enough - out->size);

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
    return r->given < total;
}

void ring_free(ring *r) {
    spool_free(&r->letters);
    bytes_free(&r->piece);
}
