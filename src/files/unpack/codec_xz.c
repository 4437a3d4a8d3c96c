/* xz, and its forerunner lzma. */
#include "codec.h"
#include "lzma_header.h"

#include <lzma.h>

static bool begin_lzma(void *state) {
    return lzma_alone_decoder(state, DECODER_LIMIT_MIB * MIB) == LZMA_OK;
}

static bool begin_xz(void *state) {
    return lzma_stream_decoder(state, DECODER_LIMIT_MIB * MIB, 0) == LZMA_OK;
}

static codec_result step(void *state, codec_io *io) {
    lzma_stream *z = state;
    z->next_in = io->in.data;
    z->avail_in = io->in.size;
    z->next_out = io->out;
    z->avail_out = io->room;
    lzma_ret status = lzma_code(z, LZMA_RUN);
    codec_io_leave(io, z->avail_in, z->avail_out);

    switch (status) {
    case LZMA_OK:
    case LZMA_BUF_ERROR: return CODEC_GOES_ON; /* it only needs more input */
    case LZMA_STREAM_END: return CODEC_MEMBER_ENDED;
    case LZMA_MEMLIMIT_ERROR: return CODEC_TOO_LARGE;
    case LZMA_MEM_ERROR: return CODEC_OUT_OF_MEMORY;
    default: return CODEC_DAMAGED;
    }
}

static void release(void *state) {
    lzma_end(state);
}

const codec xz_codec = {
    .name = "xz",
    .signatures = {SIGNATURE("\xFD\x37\x7A\x58\x5A\0")},
    .has_large_window = true,
    .state_size = sizeof(lzma_stream),
    .begin = begin_xz,
    .step = step,
    .release = release,
};

const codec lzma_codec = {
    .name = "lzma",
    .recognises = begins_with_lzma,
    .has_large_window = true,
    .state_size = sizeof(lzma_stream),
    .begin = begin_lzma,
    .step = step,
    .release = release,
};
