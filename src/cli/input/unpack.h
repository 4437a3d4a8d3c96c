/* Compressed input, known by its first bytes. */
#ifndef HAYFORK_UNPACK_H
#define HAYFORK_UNPACK_H

#include "source.h"

/* A source of the unpacked bytes, or `raw` itself if that is not compressed. *threads, which may
 * rise later, is how many may unpack bgzip. */
source *unpack_if_packed(source *raw, const size_t *threads);

#endif
