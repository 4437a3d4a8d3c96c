/* Compressed input, known by its first bytes. */
#ifndef HAYFORK_FILES_UNPACK_H
#define HAYFORK_FILES_UNPACK_H

#include "files/source/source.h"

/* A source of the unpacked bytes, or `below` itself if that is not compressed. NULL, with a
 * problem, if there is no memory or a library is missing. */
source *unpack_if_packed(source *below);

#endif
