/* Compresses output in the format that its file's name asks for.
 *
 * In each of the formats, complete archives laid end to end are one archive. So every piece is
 * packed on its own: no state is kept, and a reader can unpack all that has been written so far. */
#ifndef HAYFORK_PACKER_H
#define HAYFORK_PACKER_H

#include "cli/base/buffer.h"

/* The most text for one call: large enough that starting afresh costs little compression. */
#define PACKED_PIECE MIB

/* Appends `text`, packed, to `out`. Empty text gives an empty archive, which is not nothing. */
typedef void (*packer)(slice text, buffer *out);

/* For a name that promises no compression, this packer just copies. NULL if the name promises a
 * format that cannot be written. */
packer packer_for(const char *name);

#define PACKED_SUFFIXES ".gz, .zst, .xz or .bz2"

#endif
