#include "replay.h"

typedef struct {
    source base;
    spool copy;
    bool has_lost_bytes;
    uint64_t replayed; /* bytes of the copy */
} replayer;

static ssize_t read_first_time(source *self, uint8_t *out, size_t room, patience waiting) {
    replayer *r = (replayer *)self;
    ssize_t got = source_read(self->below, out, room, waiting);
    if (got <= 0) return got;

    slice taken = {.data = out, .size = (size_t)got};
    r->has_lost_bytes = !spool_append(&r->copy, taken, &self->shared->problem);
    return r->has_lost_bytes ? READ_FAILED : got;
}

static ssize_t read_second_time(source *self, uint8_t *out, size_t room, patience waiting) {
    replayer *r = (replayer *)self;
    size_t size = min_size(room, r->copy.size - r->replayed);
    if (size == 0) return source_read(self->below, out, room, waiting);

    if (!spool_read(&r->copy, r->replayed, out, size, &self->shared->problem)) return READ_FAILED;
    r->replayed += size;
    return (ssize_t)size;
}

static void release(source *self) {
    spool_free(&((replayer *)self)->copy);
}

source *replay_source(source *stream, spool empty) {
    source base = {.produce = read_first_time, .release = release, .below = stream};
    replayer *r = source_stack(sizeof *r, base);
    if (!r) return NULL;
    r->copy = empty;
    return &r->base;
}

void replay_cancel(source *replay) {
    spool_free(&((replayer *)replay)->copy);
    replay->produce = read_second_time;
}

bool replay_is_whole(const source *replay) {
    return !((const replayer *)replay)->has_lost_bytes;
}

void replay_rewind(source *replay) {
    assert(replay->produce == read_first_time);
    replay->produce = read_second_time;
    source_start_afresh(replay);

    /* The first reading may have given up at a pause, which is not where the stream ends. */
    if (replay->below->state == SOURCE_FAILED) replay->below->state = SOURCE_OPEN;
}
