#include "codec.h"

#include <zstd.h>
#include <zstd_errors.h>

typedef struct {
    ZSTD_DCtx *context;
} zstd_state;

static bool begin(void *state) {
    zstd_state *z = state;
    if (z->context) return true;
    z->context = ZSTD_createDCtx();
    if (!z->context) return false;
    ZSTD_DCtx_setParameter(z->context, ZSTD_d_windowLogMax, DECODER_LIMIT_LOG);
    return true;
}

static codec_result step(void *state, codec_io *io) {
    const zstd_state *z = state;
    ZSTD_inBuffer in = {.src = io->in.data, .size = io->in.size};
    ZSTD_outBuffer out = {.dst = io->out, .size = io->room};
    size_t status = ZSTD_decompressStream(z->context, &out, &in);
    codec_io_leave(io, in.size - in.pos, out.size - out.pos);

    if (status == 0) return CODEC_MEMBER_ENDED;
    switch (ZSTD_getErrorCode(status)) {
    case ZSTD_error_no_error: return CODEC_GOES_ON;
    case ZSTD_error_frameParameter_windowTooLarge: return CODEC_TOO_LARGE;
    case ZSTD_error_memory_allocation: return CODEC_OUT_OF_MEMORY;
    default: return CODEC_DAMAGED;
    }
}

static void release(void *state) {
    const zstd_state *z = state;
    ZSTD_freeDCtx(z->context);
}

/* Data may begin with a frame that decoders skip, as pzstd's does. RFC 8878 gives those sixteen
 * magic numbers. */
const codec zstd_codec = {
    .name = "zstd",
    .signatures = {SIGNATURE("\x28\xB5\x2F\xFD"),
                   SIGNATURE_BETWEEN("\x50\x2A\x4D\x18", "\x5F\x2A\x4D\x18")},
    .has_large_window = true,
    .state_size = sizeof(zstd_state),
    .begin = begin,
    .step = step,
    .release = release,
};
