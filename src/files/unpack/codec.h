/* The compression libraries behind one interface. A new format is a file that defines a codec, its
 * declaration here, and a row of the table in unpack.c.
 *
 * Compressed data is a series of members, each of which can be unpacked by itself.
 */
#ifndef HAYFORK_FILES_CODEC_H
#define HAYFORK_FILES_CODEC_H

#include "files/source/source.h"

/* The memory that a decoder may ask for. It admits every preset of xz and zstd. */
enum { DECODER_LIMIT_LOG = 28, DECODER_LIMIT_MIB = 1 << (DECODER_LIMIT_LOG - 20) };

/* A step moves both ends past what it used. Sizes fit in 32 bits. */
typedef struct {
    slice in;
    uint8_t *out;
    size_t room;
} codec_io;

typedef enum {
    CODEC_GOES_ON,
    CODEC_MEMBER_ENDED,
    CODEC_DAMAGED,
    CODEC_TOO_LARGE,
    CODEC_OUT_OF_MEMORY
} codec_result;

enum { MOST_SIGNATURES = 2 };

typedef struct {
    const char *name;
    signature signatures[MOST_SIGNATURES]; /* data begins with one of these */
    bool (*recognises)(source *s);         /* for a format that has none; or NULL */
    bool has_large_window;                 /* as in source_shared */

    size_t state_size;                           /* zeroed at first */
    bool (*load)(void *state, problem *failure); /* a library, before all else; or NULL */
    bool (*begin)(void *state); /* before each member; false if there is no memory */
    codec_result (*step)(void *state, codec_io *io);
    bool (*may_end)(const void *state); /* here, in a member that has no end marker; or NULL */
    void (*release)(void *state);       /* even if `begin` failed or was never called */
} codec;

extern const codec gzip_codec, zstd_codec, xz_codec, bzip2_codec, lz4_codec, lzma_codec;

/* Moves both ends, given what the library has left of them. */
static inline void codec_io_leave(codec_io *io, size_t in_left, size_t room_left) {
    io->in = slice_after(io->in, io->in.size - in_left);
    io->out += io->room - room_left;
    io->room = room_left;
}

/* Accepts a NULL state. */
static inline void codec_free_state(const codec *format, void *state) {
    if (state) format->release(state);
    free(state);
}

#endif
