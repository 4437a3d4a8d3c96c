#include "bgzf.h"

#include "codec.h"
#include "files/base/pipeline.h"

/* The layout of a member, in bytes, from the SAM specification. */
enum { EXTRA_FIELD_AT = 10, MEMBER_SIZE_AT = 16, TRAILER_SIZE = 8, LARGEST_CONTENTS = 65536 };

enum {
    MEMBERS_PER_THREAD =
        32, /* in a batch: 2 MiB of contents, beside which a thread's start is cheap */
    MOST_THREADS = 8,
    MOST_MEMBERS = MEMBERS_PER_THREAD * MOST_THREADS,
    EXPECTED_RATIO = 3 /* of contents to packed bytes; it only sets how far to look ahead */
};

typedef struct {
    slice packed;
    size_t offset, size; /* of its contents, in the batch's */
    bool is_sound;
} member;

typedef struct {
    member members[MOST_MEMBERS];
    size_t count, contents_size;
    size_t handed_out, sound; /* members from the first on */
    member *in_slot[MOST_MEMBERS];
    void *decoders[MOST_THREADS];
    uint8_t *contents;
} batch;

/* The size of the member that begins here, or 0 if it is not BGZF. */
static size_t member_size(slice in) {
    static const uint8_t gzip_with_extra[] = {0x1F, 0x8B, 0x08, 0x04};
    static const uint8_t extra_field[] = {6, 0, 'B', 'C', 2, 0};
    if (in.size < BGZF_HEADER_SIZE ||
        memcmp(in.data, gzip_with_extra, sizeof gzip_with_extra) != 0 ||
        memcmp(in.data + EXTRA_FIELD_AT, extra_field, sizeof extra_field) != 0)
        return 0;

    uint16_t size_less_one;
    memcpy(&size_less_one, in.data + MEMBER_SIZE_AT, sizeof size_less_one);
    return (size_t)size_less_one + 1;
}

void bgzf_watch_member(bgzf_watch *watch, slice member_start) {
    watch->in_bgzf = member_size(member_start) > 0;
    if (watch->owes_marker && !watch->in_bgzf) watch->was_cut = true;
    watch->owes_marker = false;
}

/* Lists the whole members at the front of `in`. A gzip trailer ends with the contents' size. */
static void list_members(batch *b, slice in, size_t most) {
    while (b->count < most) {
        size_t size = member_size(in);
        if (size < BGZF_HEADER_SIZE + TRAILER_SIZE || size > in.size) return;
        uint32_t contents_size;
        memcpy(&contents_size, in.data + size - sizeof contents_size, sizeof contents_size);
        if (contents_size > LARGEST_CONTENTS) return;

        b->members[b->count++] = (member){
            .packed = {.data = in.data, .size = size},
            .offset = b->contents_size,
            .size = contents_size,
        };
        b->contents_size += contents_size;
        in = slice_after(in, size);
    }
}

static production hand_out_member(void *context, pipeline *p, size_t slot) {
    (void)p;
    batch *b = context;
    b->in_slot[slot] = &b->members[b->handed_out++];
    return b->handed_out < b->count ? PRODUCED_MORE : PRODUCED_LAST;
}

static void unpack_member(void *context, size_t slot, size_t thread) {
    batch *b = context;
    if (!b->decoders[thread]) b->decoders[thread] = calloc(1, gzip_codec.state_size);
    void *decoder = b->decoders[thread];
    if (!decoder || !gzip_codec.begin(decoder)) return;

    member *m = b->in_slot[slot];
    codec_io io = {.in = m->packed, .out = b->contents + m->offset, .room = m->size};
    codec_result result = gzip_codec.step(decoder, &io);
    m->is_sound = result == CODEC_MEMBER_ENDED && io.in.size == 0 && io.room == 0;
}

static bool accept_member(void *context, size_t slot) {
    batch *b = context;
    if (!b->in_slot[slot]->is_sound) return false;
    b->sound++;
    return true;
}

static void unpack_members(batch *b, size_t threads, cpu_watcher *watch_cpu) {
    cpu_use former = watch_cpu ? watch_cpu(CPU_SIDE_BY_SIDE) : CPU_SIDE_BY_SIDE;
    pipeline_run(&(pipeline_plan){
        .threads = threads,
        .slots = b->count,
        .context = b,
        .produce = hand_out_member,
        .work = unpack_member,
        .commit = accept_member,
        .watch_cpu = watch_cpu,
    });
    if (watch_cpu) watch_cpu(former);
    for (size_t i = 0; i < threads; i++) codec_free_state(&gzip_codec, b->decoders[i]);
}

bool bgzf_unpack_batch(source *packed, bgzf_watch *watch, byte_array *out) {
    out->size = 0;
    if (member_size(source_ahead(packed)) == 0) return false;

    size_t threads = min_size(packed->shared->threads, MOST_THREADS);
    size_t most = threads * MEMBERS_PER_THREAD;
    size_t wanted = most * LARGEST_CONTENTS / EXPECTED_RATIO;
    while (source_ahead(packed).size < wanted)
        if (source_look_further(packed, wanted, MUST_NOT_WAIT) <= 0) break;

    batch b = {0};
    list_members(&b, source_ahead(packed), most);
    if (b.count == 0 || !bytes_reserve(out, b.contents_size)) return false;
    b.contents = out->data;
    unpack_members(&b, threads, packed->shared->watch_cpu);

    for (const member *m = b.members; m < b.members + b.sound; m++) {
        bgzf_watch_member(watch, m->packed);
        if (m->size > 0) bgzf_watch_contents(watch);
        source_consume(packed, m->packed.size);
        out->size += m->size;
    }
    return b.sound > 0;
}
