#include "unpack.h"

#include "bgzf.h"
#include "codec.h"

typedef struct {
    source base;
    const codec *codec;
    void *state;
    const size_t *threads;
    bool in_member;
    codec_result fault; /* reported after the bytes that came before it */
    buffer batch;
    size_t batch_taken;
} unpacker;

#define BYTES(literal) ((slice){(const uint8_t *)(literal), sizeof(literal) - 1})

/* "BZh" could begin a text, so the magic number of the first block, or of the end, must follow. */
static bool begins_bzip2(source *s) {
    if (!source_begins_with(s, BYTES("BZh"))) return false;
    for (int level = '1'; level <= '9'; level++) {
        uint8_t block[] = "BZh?1AY&SY", end[] = "BZh?\x17\x72\x45\x38\x50\x90";
        block[3] = end[3] = (uint8_t)level;
        if (source_begins_with(s, BYTES(block)) || source_begins_with(s, BYTES(end))) return true;
    }
    return false;
}

/* pzstd begins with a frame that decoders skip. */
static const codec *codec_for(source *s) {
    if (source_begins_with(s, BYTES("\x1F\x8B\x08"))) return &gzip_codec;
    if (source_begins_with(s, BYTES("\x28\xB5\x2F\xFD")) ||
        source_begins_with(s, BYTES("\x50\x2A\x4D\x18")))
        return &zstd_codec;
    if (source_begins_with(s, BYTES("\xFD\x37\x7A\x58\x5A\0"))) return &xz_codec;
    return begins_bzip2(s) ? &bzip2_codec : NULL;
}

/* Skips the zeros that may pad an archive, and readies the next member or batch of members. Returns
 * a positive number if there is one. */
static ssize_t begin_member(unpacker *u, bool may_wait) {
    source *packed = u->base.below;
    for (slice in; (in = source_ahead(packed)).size == 0 || in.data[0] == 0;) {
        ssize_t got = in.size > 0 ? 1 : source_look_further(packed, LOOK_AHEAD, may_wait);
        if (got <= 0) return got;
        source_consume(packed, in.size > 0);
    }
    if (u->codec == &gzip_codec && *u->threads > 1) {
        u->batch_taken = u->batch.size = 0;
        if (bgzf_unpack_batch(packed, *u->threads, &u->batch)) return 1;
    }
    u->codec->begin(u->state);
    u->in_member = true;
    return 1;
}

static ssize_t report_fault(const unpacker *u) {
    if (u->fault == CODEC_TOO_LARGE)
        return source_fail(u->base.status,
                           "the %s data needs more than the decoder's limit of %d MiB",
                           u->codec->name, DECODER_LIMIT_MIB);
    return source_fail(u->base.status, "the %s data is damaged", u->codec->name);
}

static ssize_t read_unpacked(source *self, uint8_t *out, size_t room, bool may_wait) {
    unpacker *u = (unpacker *)self;
    source *packed = self->below;
    room = min_size(room, INT32_MAX);
    while (u->fault == CODEC_GOES_ON) {
        size_t ready = min_size(u->batch.size - u->batch_taken, room);
        if (ready > 0) {
            memcpy(out, u->batch.data + u->batch_taken, ready);
            u->batch_taken += ready;
            return (ssize_t)ready;
        }
        if (!u->in_member) {
            ssize_t got = begin_member(u, may_wait);
            if (got <= 0) return got;
            continue;
        }
        codec_io io = {source_ahead(packed), out, room};
        codec_result result = u->codec->step(u->state, &io);
        size_t used = source_ahead(packed).size - io.in.size;
        source_consume(packed, used);
        u->in_member = result != CODEC_MEMBER_ENDED;
        if (u->in_member) u->fault = result;
        if (io.room < room) return (ssize_t)(room - io.room);
        if (result != CODEC_GOES_ON || used > 0) continue;
        ssize_t got = source_look_further(packed, LOOK_AHEAD, may_wait);
        if (got == READ_END)
            return source_fail(self->status, "the %s data is cut short", u->codec->name);
        if (got < 0) return got;
    }
    return report_fault(u);
}

static void close_unpacker(source *self) {
    unpacker *u = (unpacker *)self;
    u->codec->release(u->state);
    free(u->state);
    buffer_free(&u->batch);
}

source *unpack_if_packed(source *raw, const size_t *threads) {
    const codec *format = codec_for(raw);
    if (!format) return raw;
    unpacker *u = source_new(sizeof *u, (source){read_unpacked, close_unpacker, raw});
    u->codec = format;
    u->state = allocate_zeroed(1, format->state_size);
    u->threads = threads;
    return &u->base;
}
