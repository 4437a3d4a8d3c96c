/* The levels are low ones, because the search waits while a piece is packed. */
#include "packer.h"

#include "cli/base/console.h"

#include <assert.h>
#include <bzlib.h>
#include <lzma.h>
#include <strings.h>
#include <zstd.h>

/* More than any of the formats makes of text that does not compress. */
static size_t room_for(slice text) {
    assert(text.size <= PACKED_PIECE);
    return text.size + text.size / 8 + KIB;
}

#ifdef HAYFORK_WITH_ISAL
#include <isa-l/igzip_lib.h>

static void pack_gzip(slice text, buffer *out) {
    struct isal_zstream *z = NEW(struct isal_zstream, 1);
    isal_deflate_stateless_init(z);
    z->gzip_flag = IGZIP_GZIP;
    z->end_of_stream = 1;
    z->level = 2;
    z->level_buf_size = ISAL_DEF_LVL2_DEFAULT;
    z->level_buf = NEW(uint8_t, z->level_buf_size);

    z->next_in = (uint8_t *)text.data;
    z->avail_in = (uint32_t)text.size;
    z->avail_out = (uint32_t)room_for(text);
    z->next_out = buffer_reserve(out, z->avail_out);
    if (isal_deflate_stateless(z) != COMP_OK) die("gzip compression failed");
    out->size += z->total_out;

    free(z->level_buf);
    free(z);
}

#else
#define ZLIB_CONST
#include <zlib.h>

static void pack_gzip(slice text, buffer *out) {
    enum { LEVEL = 3, WITH_GZIP_HEADER = 16, DEFAULT_MEMORY_LEVEL = 8 };
    z_stream z = {.next_in = text.data, .avail_in = (uInt)text.size};
    if (deflateInit2(&z, LEVEL, Z_DEFLATED, MAX_WBITS + WITH_GZIP_HEADER, DEFAULT_MEMORY_LEVEL,
                     Z_DEFAULT_STRATEGY) != Z_OK)
        die_out_of_memory();

    z.avail_out = (uInt)room_for(text);
    z.next_out = buffer_reserve(out, z.avail_out);
    if (deflate(&z, Z_FINISH) != Z_STREAM_END) die("gzip compression failed");
    out->size += z.total_out;

    deflateEnd(&z);
}
#endif

static void pack_zstd(slice text, buffer *out) {
    ZSTD_CCtx *z = ZSTD_createCCtx();
    if (!z) die_out_of_memory();
    ZSTD_CCtx_setParameter(z, ZSTD_c_checksumFlag, 1); /* as the zstd command does */

    size_t room = room_for(text);
    size_t size = ZSTD_compress2(z, buffer_reserve(out, room), room, text.data, text.size);
    if (ZSTD_isError(size)) die("zstd compression failed: %s", ZSTD_getErrorName(size));
    out->size += size;

    ZSTD_freeCCtx(z);
}

static void pack_xz(slice text, buffer *out) {
    enum { LEVEL = 1 }; /* whose dictionary, 1 MiB, is a piece */
    size_t room = room_for(text), size = 0;
    lzma_ret status = lzma_easy_buffer_encode(LEVEL, LZMA_CHECK_CRC64, NULL, text.data, text.size,
                                              buffer_reserve(out, room), &size, room);
    if (status == LZMA_MEM_ERROR) die_out_of_memory();
    if (status != LZMA_OK) die("xz compression failed");
    out->size += size;
}

static void pack_bzip2(slice text, buffer *out) {
    enum { LEVEL = 6, SILENT = 0, DEFAULT_WORK_FACTOR = 0 }; /* two blocks of 600 kB to a piece */
    unsigned size = (unsigned)room_for(text);
    int status =
        BZ2_bzBuffToBuffCompress((char *)buffer_reserve(out, size), &size, (char *)text.data,
                                 (unsigned)text.size, LEVEL, SILENT, DEFAULT_WORK_FACTOR);
    if (status == BZ_MEM_ERROR) die_out_of_memory();
    if (status != BZ_OK) die("bzip2 compression failed");
    out->size += size;
}

static void copy_plain(slice text, buffer *out) {
    put_slice(out, text);
}

static const struct {
    const char *suffix;
    packer pack;
} formats[] = {
    {.suffix = ".gz", .pack = pack_gzip},
    {.suffix = ".zst", .pack = pack_zstd},
    {.suffix = ".xz", .pack = pack_xz},
    {.suffix = ".bz2", .pack = pack_bzip2},
};

/* Plain text under one of these would pass for what it is not. */
static const char *const other_suffixes[] = {
    ".7z",  ".bgz", ".bgzf", ".br",   ".bz",  ".bzip2", ".gzip", ".lz", ".lz4", ".lzma", ".lzo",
    ".rar", ".sz",  ".tbz",  ".tbz2", ".tgz", ".txz",   ".tzst", ".z",  ".zip", ".zstd",
};

packer packer_for(const char *name) {
    const char *suffix = strrchr(name, '.');
    if (!suffix) return copy_plain;

    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (strcasecmp(suffix, formats[i].suffix) == 0) return formats[i].pack;
    for (size_t i = 0; i < COUNT_OF(other_suffixes); i++)
        if (strcasecmp(suffix, other_suffixes[i]) == 0) return NULL;
    return copy_plain;
}
