#include "codec.h"

#include <bzlib.h>

static void release(void *state) {
    bz_stream *z = state;
    if (z->state) BZ2_bzDecompressEnd(z);
}

static bool begin(void *state) {
    release(state);
    return BZ2_bzDecompressInit(state, 0, 0) == BZ_OK;
}

static codec_result step(void *state, codec_io *io) {
    bz_stream *z = state;
    z->next_in = (char *)io->in.data;
    z->avail_in = (unsigned)io->in.size;
    z->next_out = (char *)io->out;
    z->avail_out = (unsigned)io->room;
    int status = BZ2_bzDecompress(z);
    codec_io_leave(io, z->avail_in, z->avail_out);

    switch (status) {
    case BZ_OK: return CODEC_GOES_ON;
    case BZ_STREAM_END: return CODEC_MEMBER_ENDED;
    case BZ_MEM_ERROR: return CODEC_OUT_OF_MEMORY;
    default: return CODEC_DAMAGED;
    }
}

/* "BZh" and a level could begin a text, so the magic number of a block, or of the end, must follow.
 */
#define FOLLOWED_BY(magic) SIGNATURE_BETWEEN("BZh1" magic, "BZh9" magic)

const codec bzip2_codec = {
    .name = "bzip2",
    .signatures = {FOLLOWED_BY("1AY&SY"), FOLLOWED_BY("\x17\x72\x45\x38\x50\x90")},
    .state_size = sizeof(bz_stream),
    .begin = begin,
    .step = step,
    .release = release,
};
