#include "cli/base/console.h"
#include "codec.h"

#include <bzlib.h>

static void release(void *state) {
    bz_stream *z = state;
    if (z->state) BZ2_bzDecompressEnd(z);
}

static void begin(void *state) {
    release(state);
    if (BZ2_bzDecompressInit(state, 0, 0) != BZ_OK) die_out_of_memory();
}

static codec_result step(void *state, codec_io *io) {
    bz_stream *z = state;
    z->next_in = (char *)io->in.data;
    z->avail_in = (unsigned)io->in.size;
    z->next_out = (char *)io->out;
    z->avail_out = (unsigned)io->room;
    int status = BZ2_bzDecompress(z);
    codec_io_leave(io, z->avail_in, z->avail_out);
    if (status == BZ_MEM_ERROR) die_out_of_memory();
    if (status == BZ_STREAM_END) return CODEC_MEMBER_ENDED;
    return status == BZ_OK ? CODEC_GOES_ON : CODEC_DAMAGED;
}

const codec bzip2_codec = {"bzip2", sizeof(bz_stream), begin, step, release};
