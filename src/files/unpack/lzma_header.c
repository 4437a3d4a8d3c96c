#include "lzma_header.h"

#include "files/base/failure.h"

#include <lzma.h>

enum {
    DICTIONARY_AT = 1,
    SIZE_AT = 5,
    HEADER_SIZE = 13,
    SHORTEST_DATA = HEADER_SIZE + 5, /* with the range coder's first bytes, of which one is 0 */

    USUAL_SETTINGS = 0x5D, /* lc=3, lp=0, pb=2 */
    SETTINGS_COUNT = 9 * 5 * 5,
    LARGEST_SIZE_LOG = 38,

    TRIAL_INPUT = 4 << 10,
    TRIAL_OUTPUT = 64 << 10 /* and so the dictionary that the trial needs */
};

#define SIZE_NOT_STATED UINT64_MAX

static uint64_t little_endian(const uint8_t *bytes, size_t size) {
    uint64_t number = 0;
    while (size-- > 0) number = number << 8 | bytes[size];
    return number;
}

/* Packers round it to 2^n or 3 * 2^n, or to whole mebibytes. */
static bool is_likely_dictionary(uint64_t size) {
    if (size < LZMA_DICT_SIZE_MIN) return false;
    uint64_t odd_part = size >> __builtin_ctzll(size);
    return odd_part == 1 || odd_part == 3 || size % MIB == 0;
}

static bool is_likely_header(const uint8_t *header) {
    uint64_t size = little_endian(header + SIZE_AT, HEADER_SIZE - SIZE_AT);
    return is_likely_dictionary(little_endian(header + DICTIONARY_AT, SIZE_AT - DICTIONARY_AT)) &&
           (size == SIZE_NOT_STATED || size >> LARGEST_SIZE_LOG == 0) && header[HEADER_SIZE] == 0;
}

/* What xz and lzma write by default is as good as a magic number, so damage after it is damage. */
static bool is_usual_header(const uint8_t *header) {
    return header[0] == USUAL_SETTINGS &&
           little_endian(header + SIZE_AT, HEADER_SIZE - SIZE_AT) == SIZE_NOT_STATED;
}

/* ---- The trial ---- */

/* Zeros decode, as zeros, and many a binary file has a run of them; a packer writes few. */
static bool begins_with_zeros(slice body) {
    const uint8_t zeros[8] = {0};
    return memcmp(body.data, zeros, min_size(body.size, sizeof zeros)) == 0;
}

/* Leaves in `z` what was not used. */
static lzma_ret decode_start(lzma_stream *z, slice start, uint8_t *out) {
    uint8_t header[HEADER_SIZE];
    memcpy(header, start.data, HEADER_SIZE);
    for (size_t i = DICTIONARY_AT; i < SIZE_AT; i++)
        header[i] = (uint8_t)(TRIAL_OUTPUT >> 8 * (i - DICTIONARY_AT));

    lzma_ret status = lzma_alone_decoder(z, UINT64_MAX);
    if (status != LZMA_OK) return status;
    z->next_out = out;
    z->avail_out = TRIAL_OUTPUT;
    z->next_in = header;
    z->avail_in = HEADER_SIZE;
    status = lzma_code(z, LZMA_RUN);

    z->next_in = start.data + HEADER_SIZE;
    z->avail_in = start.size - HEADER_SIZE;
    return status == LZMA_OK ? lzma_code(z, LZMA_RUN) : status;
}

/* Other bytes soon refer to text before the start, or end in the wrong state. */
static bool passes_trial(source *s) {
    slice start = source_ahead(s);
    start.size = min_size(start.size, TRIAL_INPUT);
    bool is_usual = start.data[0] == USUAL_SETTINGS;
    if (begins_with_zeros(slice_after(start, HEADER_SIZE)))
        return is_usual && start.size == SHORTEST_DATA; /* an empty file's */

    lzma_stream z = LZMA_STREAM_INIT;
    uint8_t *out = malloc(TRIAL_OUTPUT);
    lzma_ret status = out ? decode_start(&z, start, out) : LZMA_MEM_ERROR;
    bool has_leftovers = z.avail_in > 0, has_text = z.total_out > 0;
    bool was_long = z.avail_out == 0 || start.size == TRIAL_INPUT;
    lzma_end(&z);
    free(out);

    if (status == LZMA_MEM_ERROR) return fail_for_memory(&s->shared->problem);
    if (status == LZMA_STREAM_END) return !has_leftovers || (is_usual && has_text);
    return status == LZMA_OK && (is_usual || was_long);
}

/* ---- Looking ---- */

static void look_ahead_to(source *s, size_t size, patience waiting) {
    while (source_ahead(s).size < size)
        if (source_look_further(s, LOOK_AHEAD, waiting) <= 0) return;
}

/* Nearly any byte could begin a header, so a slow pipe is waited for only after the usual one. */
bool begins_with_lzma(source *s) {
    static const signature usual = SIGNATURE("\x5D\0");
    patience waiting = source_begins_with(s, &usual) ? MAY_WAIT : MUST_NOT_WAIT;

    /* Settings of 0 would be taken for padding. A likely dictionary size has a low byte of 0. */
    look_ahead_to(s, DICTIONARY_AT + 1, waiting);
    slice start = source_ahead(s);
    if (start.size <= DICTIONARY_AT || start.data[DICTIONARY_AT] != 0) return false;
    if (start.data[0] == 0 || start.data[0] >= SETTINGS_COUNT) return false;

    look_ahead_to(s, HEADER_SIZE + 1, waiting);
    start = source_ahead(s);
    if (start.size <= HEADER_SIZE || !is_likely_header(start.data)) return false;
    if (is_usual_header(start.data)) return true;

    look_ahead_to(s, TRIAL_INPUT, MAY_WAIT);
    return source_ahead(s).size >= SHORTEST_DATA && passes_trial(s);
}
