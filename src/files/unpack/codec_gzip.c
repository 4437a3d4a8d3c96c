/* gzip, through ISA-L, or zlib where that is not available. */
#include "codec.h"

#ifdef HAYFORK_WITH_ISAL
#include <isa-l/igzip_lib.h>

typedef struct {
    struct inflate_state inflater;
    struct isal_gzip_header header;
    bool in_header;
} gzip_state;

static bool begin(void *state) {
    gzip_state *g = state;
    isal_inflate_init(&g->inflater);
    g->inflater.crc_flag = ISAL_GZIP_NO_HDR_VER; /* checks the trailer; `step` reads the header */
    isal_gzip_header_init(&g->header);
    g->in_header = true;
    return true;
}

static codec_result step(void *state, codec_io *io) {
    gzip_state *g = state;
    struct inflate_state *z = &g->inflater;
    z->next_in = (uint8_t *)io->in.data;
    z->avail_in = (uint32_t)io->in.size;
    z->next_out = io->out;
    z->avail_out = (uint32_t)io->room;

    int status = ISAL_DECOMP_OK;
    if (g->in_header) status = isal_read_gzip_header(z, &g->header);
    if (status == ISAL_DECOMP_OK) {
        g->in_header = false;
        status = isal_inflate(z);
    }

    /* In some damaged data, ISA-L counts the input that is left down past zero. */
    bool has_overrun = z->avail_in > io->in.size;
    codec_io_leave(io, has_overrun ? 0 : z->avail_in, z->avail_out);

    if (has_overrun) return CODEC_DAMAGED;
    if (status != ISAL_DECOMP_OK && status != ISAL_END_INPUT) return CODEC_DAMAGED;
    return z->block_state == ISAL_BLOCK_FINISH ? CODEC_MEMBER_ENDED : CODEC_GOES_ON;
}

static void release(void *state) {
    (void)state; /* ISA-L allocates nothing */
}

#else
#define ZLIB_CONST
#include <zlib.h>

enum { GZIP_WINDOW = MAX_WBITS + 16 }; /* zlib's way of asking for the gzip format */
typedef z_stream gzip_state;

static bool begin(void *state) {
    z_stream *z = state;
    if (z->state) return inflateReset(z) == Z_OK;
    return inflateInit2(z, GZIP_WINDOW) == Z_OK;
}

static codec_result step(void *state, codec_io *io) {
    z_stream *z = state;
    z->next_in = io->in.data;
    z->avail_in = (uInt)io->in.size;
    z->next_out = io->out;
    z->avail_out = (uInt)io->room;
    int status = inflate(z, Z_NO_FLUSH);
    codec_io_leave(io, z->avail_in, z->avail_out);

    switch (status) {
    case Z_OK:
    case Z_BUF_ERROR: return CODEC_GOES_ON; /* it only needs more input */
    case Z_STREAM_END: return CODEC_MEMBER_ENDED;
    case Z_MEM_ERROR: return CODEC_OUT_OF_MEMORY;
    default: return CODEC_DAMAGED;
    }
}

static void release(void *state) {
    inflateEnd(state);
}
#endif

const codec gzip_codec = {
    .name = "gzip",
    .signatures = {SIGNATURE("\x1F\x8B\x08")},
    .state_size = sizeof(gzip_state),
    .begin = begin,
    .step = step,
    .release = release,
};
