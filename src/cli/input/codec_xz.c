#include "cli/base/console.h"
#include "codec.h"

#include <lzma.h>

static void begin(void *state) {
    if (lzma_stream_decoder(state, DECODER_LIMIT_MIB * MIB, 0) != LZMA_OK) die_out_of_memory();
}

static codec_result step(void *state, codec_io *io) {
    lzma_stream *z = state;
    z->next_in = io->in.data;
    z->avail_in = io->in.size;
    z->next_out = io->out;
    z->avail_out = io->room;
    lzma_ret status = lzma_code(z, LZMA_RUN);
    codec_io_leave(io, z->avail_in, z->avail_out);
    if (status == LZMA_MEM_ERROR) die_out_of_memory();
    if (status == LZMA_STREAM_END) return CODEC_MEMBER_ENDED;
    if (status == LZMA_MEMLIMIT_ERROR) return CODEC_TOO_LARGE;
    return status == LZMA_OK || status == LZMA_BUF_ERROR ? CODEC_GOES_ON : CODEC_DAMAGED;
}

static void release(void *state) {
    lzma_end(state);
}

const codec xz_codec = {"xz", sizeof(lzma_stream), begin, step, release};
