#include "source.h"

#include "files/base/failure.h"

void *source_stack(size_t size, source base) {
    base.shared = base.below->shared;
    source *s = calloc(1, size);
    if (!s) {
        fail_for_memory(&base.shared->problem);
        return NULL;
    }
    *s = base;
    return s;
}

source *source_unstack(source *s) {
    source *below = s->below;
    if (s->release) s->release(s);
    bytes_free(&s->ahead);
    free(s);
    return below;
}

static ssize_t final_result(const source *s) {
    return s->state == SOURCE_FAILED ? READ_FAILED : READ_END;
}

/* Every byte at every level passes here, so this is where a long read notices a stop. */
static ssize_t produce(source *s, uint8_t *out, size_t room, patience waiting) {
    assert(room > 0);
    if (s->state != SOURCE_OPEN) return final_result(s);

    ssize_t got = READ_FAILED;
    if (must_stop(s->shared->stop))
        fail_as_stopped(&s->shared->problem);
    else
        got = s->produce(s, out, room, waiting);

    assert(got != READ_FAILED || s->shared->problem.kind != PROBLEM_NONE);
    assert(got != READ_WOULD_WAIT || waiting == MUST_NOT_WAIT);
    if (got == READ_END) s->state = SOURCE_ENDED;
    if (got == READ_FAILED) s->state = SOURCE_FAILED;
    return got;
}

/* With nothing at hand, the bytes go straight to `out`, uncopied. */
ssize_t source_read(source *s, uint8_t *out, size_t room, patience waiting) {
    slice ahead = source_ahead(s);
    if (ahead.size == 0) return produce(s, out, room, waiting);

    size_t size = min_size(ahead.size, room);
    memcpy(out, ahead.data, size);
    source_consume(s, size);
    return (ssize_t)size;
}

/* Only whole cache lines go, so that the buffer stays aligned with the file. */
static void drop_consumed(source *s) {
    size_t dropped = s->taken - s->taken % CACHE_LINE_BYTES;
    if (dropped == 0) return;
    s->ahead.size -= dropped;
    s->taken -= dropped;
    memmove(s->ahead.data, s->ahead.data + dropped, s->ahead.size);
}

ssize_t source_look_further(source *s, size_t room, patience waiting) {
    if (s->state != SOURCE_OPEN) return final_result(s);

    drop_consumed(s);
    if (!bytes_reserve(&s->ahead, room)) {
        fail_for_memory(&s->shared->problem);
        s->state = SOURCE_FAILED;
        return READ_FAILED;
    }

    ssize_t got = produce(s, bytes_end(&s->ahead), room, waiting);
    if (got > 0) s->ahead.size += (size_t)got;
    return got;
}

/* The first look fills the buffer that the source was lent, so that a small file takes one read. */
static size_t room_for_first_look(const source *s) {
    size_t unused = minus(s->ahead.capacity, s->ahead.size + 1);
    return max_size(unused / LOOK_AHEAD * LOOK_AHEAD, LOOK_AHEAD / 2);
}

bool source_begins_with(source *s, const signature *wanted) {
    for (size_t at = 0; at < wanted->size; at++) {
        if (at == source_ahead(s).size &&
            source_look_further(s, room_for_first_look(s), MAY_WAIT) <= 0)
            return false;
        uint8_t byte = source_ahead(s).data[at];
        if (byte < (uint8_t)wanted->lowest[at] || byte > (uint8_t)wanted->highest[at]) return false;
    }
    return true;
}
