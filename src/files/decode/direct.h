/* Decodes UTF-16 and plain code pages without iconv, which is several times slower. The text is
 * the same. These encodings have no state, so any thread can decode any part of a file. */
#ifndef HAYFORK_FILES_DIRECT_H
#define HAYFORK_FILES_DIRECT_H

#include "converter.h"
#include "files/reading.h"

/* Bytes of room that decoding needs: for each code unit, and to spare at the end. */
enum { DIRECT_BYTES_PER_UNIT = 3, DIRECT_SPARE_BYTES = 1 };

typedef enum { DIRECT_NONE, DIRECT_UTF16LE, DIRECT_UTF16BE, DIRECT_CODE_PAGE } direct_kind;

typedef struct {
    uint8_t text[DIRECT_BYTES_PER_UNIT];
    uint8_t size;
} page_entry;

typedef struct {
    direct_kind kind;
    size_t unit; /* bytes */

    /* For a code page. */
    bool extends_ascii;
    page_entry page[UINT8_MAX + 1];
    bool is_invalid[UINT8_MAX + 1];
} direct_decoder;

/* The kind is DIRECT_NONE for other encodings. A code page is learnt from its converter. */
void direct_init(direct_decoder *d, const encoding *e, iconv_t converter);

/* Whether a code unit begins a surrogate pair, if a second half follows; and whether it is one. */
bool direct_is_first_half(const direct_decoder *d, const uint8_t *unit);
bool direct_is_second_half(const direct_decoder *d, const uint8_t *unit);

/* Decodes whole code units, and returns the size of the text. What is invalid, as half a pair is,
 * becomes U+FFFD and sets *had_faults. */
size_t direct_decode(const direct_decoder *d, slice in, uint8_t *out, bool *had_faults);

#endif
