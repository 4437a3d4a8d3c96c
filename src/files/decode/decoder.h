/* A source of UTF-8, from bytes in another encoding. */
#ifndef HAYFORK_FILES_DECODER_H
#define HAYFORK_FILES_DECODER_H

#include "direct.h"
#include "files/reading.h"
#include "files/source/source.h"
#include "offset_table.h"

/* What cannot be decoded becomes U+FFFD, and sets *had_faults. `offsets` is a table to fill, which
 * is slow, or NULL; the text is the same either way. NULL, with a problem, if it cannot. */
source *decoding_source(source *below, const encoding *e, offset_table *offsets, bool *had_faults);

/* What decodes parts of such a source's input on any thread, or NULL if its encoding cannot be. */
const direct_decoder *decoder_by_position(const source *decoding);

#endif
