/* Tells which encoding a text is in, and what offsets in it mean once it is UTF-8. */
#ifndef HAYFORK_ENCODING_H
#define HAYFORK_ENCODING_H

#include "source.h"

typedef struct {
    const char *name; /* for iconv; NULL for UTF-8, which needs no decoding */
    size_t unit;      /* the bytes of a code unit: 1, 2 or 4; 0 if characters vary in size */
    size_t mark_size; /* the bytes of a byte-order mark that was taken off */
} encoding;

/* Exits with a message if iconv does not know the name. */
encoding encoding_named(const char *name);

/* Takes off a byte-order mark and returns its encoding. With none, returns `declared` if that is
 * not NULL, and otherwise UTF-16 if `may_guess` and the bytes plainly are, or else UTF-8. */
encoding detect_encoding(source *s, const encoding *declared, bool may_guess);

/* How many bytes of the file this decoded text stood for. */
uint64_t size_in_file(const encoding *e, slice decoded);

/* A source of UTF-8. What cannot be decoded becomes U+FFFD, and sets *had_faults. */
source *decoding_source(source *below, const encoding *e, bool *had_faults);

#endif
