#include "bgzf.h"

#include "cli/base/pipeline.h"
#include "codec.h"

enum {
    HEADER_SIZE = 18,
    TRAILER_SIZE = 8,
    LARGEST_MEMBER = 65536,
    MEMBERS_PER_THREAD = 32,
    MOST_THREADS = 8
};

typedef struct {
    slice packed;
    size_t offset, size; /* of its contents */
    bool sound;
} member;

typedef struct {
    member members[MEMBERS_PER_THREAD * MOST_THREADS];
    size_t count, next, sound;
    size_t in_slot[MEMBERS_PER_THREAD * MOST_THREADS];
    void *decoders[MOST_THREADS];
    uint8_t *out;
} batch;

/* The size of the member that begins here, or 0 if it is not bgzip's. */
static size_t member_size(slice in) {
    if (in.size < HEADER_SIZE || memcmp(in.data, "\x1F\x8B\x08\x04", 4) != 0 ||
        memcmp(in.data + 10, "\x06\0BC\x02\0", 6) != 0)
        return 0;
    return (in.data[16] | (size_t)in.data[17] << 8) + 1;
}

static size_t list_members(batch *b, slice in, size_t most) {
    size_t total = 0;
    for (size_t size; b->count < most; in = (slice){in.data + size, in.size - size}) {
        size = member_size(in);
        if (size < HEADER_SIZE + TRAILER_SIZE || size > in.size) break;
        uint32_t unpacked;
        memcpy(&unpacked, in.data + size - sizeof unpacked, sizeof unpacked);
        if (unpacked > LARGEST_MEMBER) break;
        b->members[b->count++] = (member){{in.data, size}, total, unpacked};
        total += unpacked;
    }
    return total;
}

static production take_member(pipeline *p, void *context, size_t slot) {
    (void)p;
    batch *b = context;
    b->in_slot[slot] = b->next++;
    return b->next < b->count ? PRODUCED_MORE : PRODUCED_LAST;
}

static void unpack_member(pipeline *p, void *context, size_t slot, size_t thread) {
    (void)p;
    batch *b = context;
    member *m = &b->members[b->in_slot[slot]];
    if (!b->decoders[thread]) b->decoders[thread] = allocate_zeroed(1, gzip_codec.state_size);
    gzip_codec.begin(b->decoders[thread]);
    codec_io io = {m->packed, b->out + m->offset, m->size};
    m->sound = gzip_codec.step(b->decoders[thread], &io) == CODEC_MEMBER_ENDED &&
               io.in.size + io.room == 0;
}

static bool accept_member(void *context, size_t slot) {
    batch *b = context;
    bool sound = b->members[b->in_slot[slot]].sound;
    b->sound += sound;
    return sound;
}

bool bgzf_unpack_batch(source *packed, size_t threads, buffer *out) {
    if (member_size(source_ahead(packed)) == 0) return false;
    threads = min_size(threads, MOST_THREADS);
    size_t wanted = threads * MEMBERS_PER_THREAD * LARGEST_MEMBER / 3;
    while (source_ahead(packed).size < wanted && source_look_further(packed, wanted, false) > 0)
        continue;
    batch b = {0};
    out->size = 0;
    b.out =
        buffer_reserve(out, list_members(&b, source_ahead(packed), threads * MEMBERS_PER_THREAD));
    if (b.count > 0)
        pipeline_run(
            &(pipeline_plan){threads, b.count, &b, take_member, unpack_member, accept_member});
    for (size_t i = 0; i < b.sound; i++) {
        source_consume(packed, b.members[i].packed.size);
        out->size += b.members[i].size;
    }
    for (size_t i = 0; i < threads; i++) {
        if (b.decoders[i]) gzip_codec.release(b.decoders[i]);
        free(b.decoders[i]);
    }
    return b.sound > 0;
}
