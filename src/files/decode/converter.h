/* iconv, with its five pointers turned into values. */
#ifndef HAYFORK_FILES_CONVERTER_H
#define HAYFORK_FILES_CONVERTER_H

#include "common/slice.h"

#include <errno.h>
#include <iconv.h>

/* The most UTF-8 that one byte can stand for: TSCII has a byte for four Tamil characters. */
enum { MOST_BYTES_PER_BYTE = 12 };

typedef struct {
    size_t consumed, produced;
    /* 0 if all input was consumed; EINVAL within a character, EILSEQ at invalid bytes, or E2BIG. */
    int stop;
} conversion;

/* False, with errno set, if it cannot. */
static inline bool converter_open(iconv_t *converter, const char *to, const char *from) {
    *converter = iconv_open(to, from);
    return (intptr_t)*converter != -1;
}

static inline conversion convert(iconv_t converter, slice in, uint8_t *out, size_t room) {
    char *in_at = (char *)in.data, *out_at = (char *)out;
    size_t in_left = in.size, room_left = room;
    bool stopped = iconv(converter, &in_at, &in_left, &out_at, &room_left) == (size_t)-1;
    return (conversion){
        .consumed = in.size - in_left,
        .produced = room - room_left,
        .stop = stopped ? errno : 0,
    };
}

/* Writes what the converter holds back, returns its size, and goes back to the initial state. */
static inline size_t converter_flush(iconv_t converter, uint8_t *out, size_t room) {
    char *out_at = (char *)out;
    size_t room_left = room;
    iconv(converter, NULL, NULL, &out_at, &room_left);
    return room - room_left;
}

/* What a byte gives on its own, from the initial state. */
typedef struct {
    conversion at_once;
    size_t held;                           /* bytes that come only with a flush */
    uint8_t text[2 * MOST_BYTES_PER_BYTE]; /* those that come at once, and then those */
} lone_byte;

static inline lone_byte convert_lone_byte(iconv_t converter, uint8_t byte) {
    lone_byte lone = {0};
    slice in = {.data = &byte, .size = 1};
    lone.at_once = convert(converter, in, lone.text, MOST_BYTES_PER_BYTE);
    lone.held = converter_flush(converter, lone.text + lone.at_once.produced, MOST_BYTES_PER_BYTE);
    return lone;
}

#endif
