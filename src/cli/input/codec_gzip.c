/* gzip, through ISA-L, or zlib where that is not available. */
#include "cli/base/console.h"
#include "codec.h"

static size_t packed_bound(size_t size) {
    return size + size / 8 + KIB;
}

#ifdef HAYFORK_WITH_ISAL
#include <isa-l/igzip_lib.h>

typedef struct {
    struct inflate_state inflater;
    struct isal_gzip_header header;
    bool in_header;
} gzip_state;

static void begin(void *state) {
    gzip_state *g = state;
    isal_inflate_init(&g->inflater);
    g->inflater.crc_flag = ISAL_GZIP_NO_HDR_VER;
    isal_gzip_header_init(&g->header);
    g->in_header = true;
}

static codec_result step(void *state, codec_io *io) {
    gzip_state *g = state;
    struct inflate_state *z = &g->inflater;
    z->next_in = (uint8_t *)io->in.data;
    z->avail_in = (uint32_t)io->in.size;
    z->next_out = io->out;
    z->avail_out = (uint32_t)io->room;
    int status = g->in_header ? isal_read_gzip_header(z, &g->header) : ISAL_DECOMP_OK;
    if (status == ISAL_DECOMP_OK) {
        g->in_header = false;
        status = isal_inflate(z);
    }
    codec_io_leave(io, z->avail_in, z->avail_out);
    if (status != ISAL_DECOMP_OK && status != ISAL_END_INPUT) return CODEC_DAMAGED;
    return z->block_state == ISAL_BLOCK_FINISH ? CODEC_MEMBER_ENDED : CODEC_GOES_ON;
}

static void release(void *state) {
    (void)state;
}

void gzip_pack(slice data, buffer *out) {
    struct isal_zstream *z = NEW(struct isal_zstream, 1);
    isal_deflate_stateless_init(z);
    z->gzip_flag = IGZIP_GZIP;
    z->end_of_stream = 1;
    z->level = 2;
    z->level_buf = NEW(uint8_t, z->level_buf_size = ISAL_DEF_LVL2_DEFAULT);
    z->next_in = (uint8_t *)data.data;
    z->avail_in = (uint32_t)data.size;
    z->next_out = buffer_reserve(out, z->avail_out = (uint32_t)packed_bound(data.size));
    if (isal_deflate_stateless(z) != COMP_OK) die("gzip compression failed");
    out->size += z->total_out;
    free(z->level_buf);
    free(z);
}

#else
#define ZLIB_CONST
#include <zlib.h>

enum { GZIP_WINDOW = MAX_WBITS + 16 };
typedef z_stream gzip_state;

static void begin(void *state) {
    z_stream *z = state;
    if ((z->state ? inflateReset(z) : inflateInit2(z, GZIP_WINDOW)) != Z_OK) die_out_of_memory();
}

static codec_result step(void *state, codec_io *io) {
    z_stream *z = state;
    z->next_in = io->in.data;
    z->avail_in = (uInt)io->in.size;
    z->next_out = io->out;
    z->avail_out = (uInt)io->room;
    int status = inflate(z, Z_NO_FLUSH);
    codec_io_leave(io, z->avail_in, z->avail_out);
    if (status == Z_MEM_ERROR) die_out_of_memory();
    if (status == Z_STREAM_END) return CODEC_MEMBER_ENDED;
    return status == Z_OK || status == Z_BUF_ERROR ? CODEC_GOES_ON : CODEC_DAMAGED;
}

static void release(void *state) {
    inflateEnd(state);
}

void gzip_pack(slice data, buffer *out) {
    z_stream z = {.next_in = data.data, .avail_in = (uInt)data.size};
    if (deflateInit2(&z, 3, Z_DEFLATED, GZIP_WINDOW, 8, Z_DEFAULT_STRATEGY) != Z_OK)
        die_out_of_memory();
    z.next_out = buffer_reserve(out, z.avail_out = (uInt)packed_bound(data.size));
    if (deflate(&z, Z_FINISH) != Z_STREAM_END) die("gzip compression failed");
    out->size += z.total_out;
    deflateEnd(&z);
}
#endif

const codec gzip_codec = {"gzip", sizeof(gzip_state), begin, step, release};
