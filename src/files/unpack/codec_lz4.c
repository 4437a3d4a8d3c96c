/* lz4. The library reads frames, skippable ones too. The legacy format (lz4 -l) is taken apart
 * here: a magic number, and then blocks that each follow their size. It has no end marker, and
 * lasts until the input ends or another magic number stands where a size would. */
#include "codec.h"
#include "files/base/library.h"

#include <lz4.h>
#include <lz4frame.h>

/* clang-format off */
#define LZ4_FUNCTIONS(EACH)               \
    EACH(LZ4F_createDecompressionContext) \
    EACH(LZ4F_decompress)                 \
    EACH(LZ4F_freeDecompressionContext)   \
    EACH(LZ4F_getErrorName)               \
    EACH(LZ4F_isError)                    \
    EACH(LZ4_decompress_safe)
/* clang-format on */

enum {
    WORD_SIZE = 4, /* of a magic number or a block's size */
    LEGACY_MAGIC = 0x184C2102,
    LEGACY_BLOCK_SIZE = 8 << 20,
    LARGEST_PACKED_BLOCK = LZ4_COMPRESSBOUND(LEGACY_BLOCK_SIZE)
};

typedef enum { AT_MAGIC, IN_FRAME, AT_LEGACY_SIZE, IN_LEGACY_BLOCK } lz4_stage;

typedef struct {
    struct {
        LZ4_FUNCTIONS(LIBRARY_POINTER)
    } lib;
    LZ4F_dctx *frames;

    lz4_stage stage;
    size_t wanted;       /* bytes of the word or block, or that the frame decoder asks for next */
    byte_array gathered; /* of the word or block */
    byte_array block;    /* a legacy one, unpacked */
    size_t block_taken;
} lz4_state;

static bool load(void *state, problem *failure) {
    static const library_symbol symbols[] = {LZ4_FUNCTIONS(LIBRARY_SYMBOL)};
    static const library liblz4 = {
        .file = "liblz4.so.1",
        .package = "liblz4-1",
        .symbols = symbols,
        .symbol_count = COUNT_OF(symbols),
    };
    return library_load(&liblz4, &((lz4_state *)state)->lib, "lz4", failure);
}

static codec_result expect(lz4_state *z, lz4_stage stage, size_t wanted) {
    z->stage = stage;
    z->wanted = wanted;
    z->gathered.size = 0;
    return CODEC_GOES_ON;
}

static bool begin(void *state) {
    lz4_state *z = state;
    expect(z, AT_MAGIC, WORD_SIZE);
    if (z->frames) return true;
    return !z->lib.LZ4F_isError(z->lib.LZ4F_createDecompressionContext(&z->frames, LZ4F_VERSION));
}

/* ---- Frames ---- */

/* A call that fails gives none of its output. So it is offered only the next part of the frame,
 * and a wrong checksum at the end does not take the text with it. */
static codec_result continue_frame(lz4_state *z, codec_io *io) {
    size_t used = min_size(io->in.size, z->wanted), made = io->room;
    size_t hint = z->lib.LZ4F_decompress(z->frames, io->out, &made, io->in.data, &used, NULL);
    if (z->lib.LZ4F_isError(hint)) {
        /* The codes of errors are not in the library's stable interface. */
        bool lacks_memory = strstr(z->lib.LZ4F_getErrorName(hint), "allocation");
        return lacks_memory ? CODEC_OUT_OF_MEMORY : CODEC_DAMAGED;
    }

    codec_io_leave(io, io->in.size - used, io->room - made);
    z->wanted = hint;
    return hint == 0 ? CODEC_MEMBER_ENDED : CODEC_GOES_ON;
}

/* ---- The legacy format, and telling the two apart ---- */

static codec_result take_word(lz4_state *z, const codec_io *io) {
    uint32_t word = 0;
    for (size_t i = WORD_SIZE; i-- > 0;) word = word << 8 | z->gathered.data[i];

    bool is_size = z->stage == AT_LEGACY_SIZE && word <= LARGEST_PACKED_BLOCK;
    bool is_padding = is_size && word == 0;
    if (word == LEGACY_MAGIC || is_padding) return expect(z, AT_LEGACY_SIZE, WORD_SIZE);
    if (is_size) return expect(z, IN_LEGACY_BLOCK, word);

    codec_io magic = {.in = bytes_slice(&z->gathered), .out = io->out};
    expect(z, IN_FRAME, WORD_SIZE);
    return continue_frame(z, &magic);
}

static codec_result unpack_block(lz4_state *z) {
    z->block.size = 0;
    z->block_taken = 0;
    if (!bytes_reserve(&z->block, LEGACY_BLOCK_SIZE)) return CODEC_OUT_OF_MEMORY;

    int size = z->lib.LZ4_decompress_safe((const char *)z->gathered.data, (char *)z->block.data,
                                          (int)z->gathered.size, LEGACY_BLOCK_SIZE);
    if (size < 0) return CODEC_DAMAGED;
    z->block.size = (size_t)size;
    return expect(z, AT_LEGACY_SIZE, WORD_SIZE);
}

static codec_result give_from_block(lz4_state *z, codec_io *io) {
    size_t size = min_size(z->block.size - z->block_taken, io->room);
    memcpy(io->out, z->block.data + z->block_taken, size);
    z->block_taken += size;
    codec_io_leave(io, io->in.size, io->room - size);
    return CODEC_GOES_ON;
}

static codec_result step(void *state, codec_io *io) {
    lz4_state *z = state;
    if (z->block_taken < z->block.size) return give_from_block(z, io);
    if (z->stage == IN_FRAME) return continue_frame(z, io);

    slice more = {.data = io->in.data, .size = min_size(io->in.size, z->wanted - z->gathered.size)};
    if (!bytes_append(&z->gathered, more)) return CODEC_OUT_OF_MEMORY;
    codec_io_leave(io, io->in.size - more.size, io->room);
    if (z->gathered.size < z->wanted) return CODEC_GOES_ON;
    return z->stage == IN_LEGACY_BLOCK ? unpack_block(z) : take_word(z, io);
}

static bool may_end(const void *state) {
    const lz4_state *z = state;
    return z->stage == AT_LEGACY_SIZE && z->gathered.size == 0;
}

static void release(void *state) {
    lz4_state *z = state;
    if (z->frames) z->lib.LZ4F_freeDecompressionContext(z->frames);
    bytes_free(&z->gathered);
    bytes_free(&z->block);
}

const codec lz4_codec = {
    .name = "lz4",
    .signatures = {SIGNATURE("\x04\x22\x4D\x18"), SIGNATURE("\x02\x21\x4C\x18")},
    .state_size = sizeof(lz4_state),
    .load = load,
    .begin = begin,
    .step = step,
    .may_end = may_end,
    .release = release,
};
