/* Tells from its first bytes which encoding a text is in. */
#ifndef HAYFORK_FILES_DETECT_H
#define HAYFORK_FILES_DETECT_H

#include "files/reading.h"
#include "files/source/source.h"

typedef struct {
    encoding encoding;
    size_t mark_size; /* the bytes of a byte-order mark that is not part of the text */
} detection;

/* A mark decides, then what is declared, then a guess, as far as the rules allow each. The source
 * is left where decoding must start. */
detection detect_encoding(source *s, const reading_rules *rules);

#endif
