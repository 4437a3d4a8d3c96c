#include "cli/base/console.h"
#include "codec.h"

#include <zstd.h>
#include <zstd_errors.h>

static void begin(void *state) {
    ZSTD_DCtx **context = state;
    if (!*context) *context = ZSTD_createDCtx();
    if (!*context) die_out_of_memory();
    ZSTD_DCtx_setParameter(*context, ZSTD_d_windowLogMax, DECODER_LIMIT_LOG);
}

static codec_result step(void *state, codec_io *io) {
    ZSTD_inBuffer in = {io->in.data, io->in.size, 0};
    ZSTD_outBuffer out = {io->out, io->room, 0};
    size_t status = ZSTD_decompressStream(*(ZSTD_DCtx **)state, &out, &in);
    codec_io_leave(io, in.size - in.pos, out.size - out.pos);
    if (!ZSTD_isError(status)) return status == 0 ? CODEC_MEMBER_ENDED : CODEC_GOES_ON;
    if (ZSTD_getErrorCode(status) == ZSTD_error_memory_allocation) die_out_of_memory();
    return ZSTD_getErrorCode(status) == ZSTD_error_frameParameter_windowTooLarge ? CODEC_TOO_LARGE
                                                                                 : CODEC_DAMAGED;
}

static void release(void *state) {
    ZSTD_freeDCtx(*(ZSTD_DCtx **)state);
}

const codec zstd_codec = {"zstd", sizeof(ZSTD_DCtx *), begin, step, release};
