#include "unpack.h"

#include "bgzf.h"
#include "codec.h"
#include "compress.h"
#include "files/base/failure.h"

static const codec *const codecs[] = {
    &gzip_codec,  &zstd_codec, &xz_codec,
    &bzip2_codec, &lz4_codec,  &lzma_codec, /* last, since it has no signature */
};

typedef struct {
    source base;
    const codec *format;
    void *state;
    bool in_member;
    bool has_given_bytes;
    codec_result fault; /* CODEC_GOES_ON, or what to report after the bytes that came before it */

    bgzf_watch bgzf;
    byte_array batch; /* of members that were unpacked side by side */
    size_t batch_taken;
} unpacker;

/* What the steps below give when reading can go on. Otherwise they give the read's result. */
enum { GO_ON = 1 };

static bool begins_with_format(source *s, const codec *format) {
    const signature *known = format->signatures;
    for (size_t i = 0; i < MOST_SIGNATURES && known[i].size > 0; i++)
        if (source_begins_with(s, &known[i])) return true;
    return format->recognises && format->recognises(s);
}

static const codec *recognise(source *s) {
    for (size_t i = 0; i < COUNT_OF(codecs); i++)
        if (begins_with_format(s, codecs[i])) return codecs[i];
    return NULL;
}

/* False, with a problem, if it cannot. */
static bool adopt_format(unpacker *u, const codec *format) {
    source_shared *shared = u->base.shared;
    codec_free_state(u->format, u->state);
    u->format = format;
    if (format->has_large_window) shared->has_large_window = true;

    u->state = calloc(1, format->state_size);
    if (!u->state) return fail_for_memory(&shared->problem);
    return !format->load || format->load(u->state, &shared->problem);
}

static ssize_t report_fault(const unpacker *u) {
    problem *p = &u->base.shared->problem;
    if (u->fault == CODEC_OUT_OF_MEMORY)
        fail_for_memory(p);
    else if (u->fault == CODEC_TOO_LARGE)
        fail_as(p, PROBLEM_LIMIT, "the %s data needs more than the decoder's limit of %d MiB",
                u->format->name, DECODER_LIMIT_MIB);
    else
        fail_as(p, PROBLEM_DAMAGED, "the %s data is damaged", u->format->name);
    return READ_FAILED;
}

/* ---- Between members ---- */

/* Zeros may pad an archive, as on tape. */
static ssize_t skip_padding(source *packed, patience waiting) {
    for (;;) {
        slice in = source_ahead(packed);
        size_t zeros = 0;
        while (zeros < in.size && in.data[zeros] == 0) zeros++;
        source_consume(packed, zeros);
        if (zeros < in.size) return GO_ON;

        ssize_t got = source_look_further(packed, LOOK_AHEAD, waiting);
        if (got <= 0) return got;
    }
}

static ssize_t end_of_members(const unpacker *u) {
    if (!bgzf_lacks_marker(&u->bgzf)) return READ_END;
    fail_as(&u->base.shared->problem, PROBLEM_DAMAGED,
            "the bgzip data is cut short: it lacks its end marker");
    return READ_FAILED;
}

static ssize_t begin_member(unpacker *u) {
    if (u->format->begin(u->state))
        u->in_member = true;
    else
        u->fault = CODEC_OUT_OF_MEMORY;
    return GO_ON;
}

static ssize_t begin_gzip_member_or_batch(unpacker *u, patience waiting) {
    /* No sound member is shorter than BGZF's header, so waiting for that delays nothing. */
    source *packed = u->base.below;
    while (source_ahead(packed).size < BGZF_HEADER_SIZE) {
        ssize_t got = source_look_further(packed, LOOK_AHEAD, waiting);
        if (got == READ_WOULD_WAIT) return got;
        if (got <= 0) break;
    }

    if (u->base.shared->threads > 1) {
        u->batch_taken = 0;
        if (bgzf_unpack_batch(packed, &u->bgzf, &u->batch)) return GO_ON;
    }
    bgzf_watch_member(&u->bgzf, source_ahead(packed));
    return begin_member(u);
}

static ssize_t find_next_member(unpacker *u, patience waiting) {
    ssize_t result = skip_padding(u->base.below, waiting);
    if (result == READ_END) return end_of_members(u);
    if (result != GO_ON) return result;

    /* zstd and lz4 have the same skippable frames, so data that begins with one may be either. */
    bool is_undecided = u->format == &zstd_codec && !u->has_given_bytes;
    if (is_undecided && begins_with_format(u->base.below, &lz4_codec) &&
        !adopt_format(u, &lz4_codec))
        return READ_FAILED;
    return u->format == &gzip_codec ? begin_gzip_member_or_batch(u, waiting) : begin_member(u);
}

/* ---- Within a member ---- */

/* Runs the codec once, on the bytes at hand. If it can do nothing with them, fetches more. */
static ssize_t continue_member(unpacker *u, codec_io *io, patience waiting) {
    source *packed = u->base.below;
    size_t offered = source_ahead(packed).size, room = io->room;
    io->in = source_ahead(packed);
    codec_result result = u->format->step(u->state, io);
    source_consume(packed, offered - io->in.size);
    if (io->room < room) {
        u->has_given_bytes = true;
        bgzf_watch_contents(&u->bgzf);
    }

    if (result == CODEC_MEMBER_ENDED)
        u->in_member = false;
    else
        u->fault = result;
    if (result != CODEC_GOES_ON || io->room < room || io->in.size < offered) return GO_ON;

    ssize_t got = source_look_further(packed, LOOK_AHEAD, waiting);
    if (got > 0) return GO_ON;
    if (got != READ_END) return got;
    if (u->format->may_end && u->format->may_end(u->state)) return READ_END;
    fail_as(&u->base.shared->problem, PROBLEM_DAMAGED, "the %s data is cut short", u->format->name);
    return READ_FAILED;
}

static ssize_t take_from_batch(unpacker *u, uint8_t *out, size_t room) {
    size_t size = min_size(u->batch.size - u->batch_taken, room);
    memcpy(out, u->batch.data + u->batch_taken, size);
    u->batch_taken += size;
    return (ssize_t)size;
}

static ssize_t read_unpacked(source *self, uint8_t *out, size_t room, patience waiting) {
    unpacker *u = (unpacker *)self;
    room = min_size(room, INT32_MAX);
    codec_io io = {.out = out, .room = room};
    while (io.room == room) {
        if (u->fault != CODEC_GOES_ON) return report_fault(u);
        if (u->batch_taken < u->batch.size) return take_from_batch(u, out, room);

        ssize_t result =
            u->in_member ? continue_member(u, &io, waiting) : find_next_member(u, waiting);
        if (result != GO_ON) return result;
    }
    return (ssize_t)(room - io.room);
}

static void release(source *self) {
    unpacker *u = (unpacker *)self;
    codec_free_state(u->format, u->state);
    bytes_free(&u->batch);
}

source *unpack_if_packed(source *below) {
    if (begins_with_compress(below)) return uncompressing_source(below);
    const codec *format = recognise(below);
    if (!format) return below;

    source base = {.produce = read_unpacked, .release = release, .below = below};
    unpacker *u = source_stack(sizeof *u, base);
    if (!u) return NULL;
    if (adopt_format(u, format)) return &u->base;
    source_unstack(&u->base);
    return NULL;
}
