/* The format of compress(1), .Z. libarchive reads it, as an archive of one member. That library
 * asks for its input rather than being offered it, so this is a source and not a codec. */
#ifndef HAYFORK_FILES_COMPRESS_H
#define HAYFORK_FILES_COMPRESS_H

#include "files/source/source.h"

bool begins_with_compress(source *s);

/* NULL, with a problem, if there is no memory. */
source *uncompressing_source(source *below);

#endif
