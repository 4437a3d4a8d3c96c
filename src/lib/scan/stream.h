/* A scanner with the memory that it needs, fed by whole texts or by pieces. */
#ifndef HAYFORK_STREAM_H
#define HAYFORK_STREAM_H

#include "common/utf8.h"
#include "scanner.h"

struct hf_stream {
    scanner scanner;
    uint8_t *buffer; /* holds the window when text is translated or arrives in small pieces */
    size_t capacity;
    uint8_t unfinished[UTF8_MAX_SIZE]; /* part of a character, kept back from folding */
    size_t unfinished_size;
};

typedef enum {
    WITHOUT_BUFFER, /* enough to scan parts of text that needs no translation */
    WITH_BUFFER
} buffering;

/* Returns NULL if the layout only measures. */
hf_stream *hf_stream_lay_out(const hf_matcher *matcher, layout *memory, buffering buffer);

/* Searches a checked part; the caller has set the scanner's callbacks. */
void hf_stream_run_part(hf_stream *stream, const hf_part *part);

static inline hf_status status_of(const scanner *s) {
    return s->stopped ? HF_STOPPED : HF_OK;
}

#endif
