/* The compression libraries behind one interface. */
#ifndef HAYFORK_CODEC_H
#define HAYFORK_CODEC_H

#include "cli/base/buffer.h"

/* The memory that a decoder may ask for. It admits every preset of xz and zstd. */
enum { DECODER_LIMIT_MIB = 256, DECODER_LIMIT_LOG = 28 };

/* A step moves both ends past what it used. Sizes fit in 32 bits. */
typedef struct {
    slice in;
    uint8_t *out;
    size_t room;
} codec_io;

typedef enum { CODEC_GOES_ON, CODEC_MEMBER_ENDED, CODEC_DAMAGED, CODEC_TOO_LARGE } codec_result;

typedef struct {
    const char *name;
    size_t state_size;          /* zeroed at first */
    void (*begin)(void *state); /* before each member */
    codec_result (*step)(void *state, codec_io *io);
    void (*release)(void *state);
} codec;

extern const codec gzip_codec, zstd_codec, xz_codec, bzip2_codec;

/* Appends the data as one gzip member. */
void gzip_pack(slice data, buffer *out);

static inline void codec_io_leave(codec_io *io, size_t in_left, size_t room_left) {
    io->in = (slice){io->in.data + io->in.size - in_left, in_left};
    io->out += io->room - room_left;
    io->room = room_left;
}

#endif
