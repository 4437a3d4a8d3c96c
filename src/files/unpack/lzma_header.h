/* The .lzma format has no magic number: its header is only the coder's settings and a size. So data
 * counts as lzma if the header is one that packers write, and what follows it does decode. */
#ifndef HAYFORK_FILES_LZMA_HEADER_H
#define HAYFORK_FILES_LZMA_HEADER_H

#include "files/source/source.h"

/* Consumes nothing. If there is no memory to tell, it sets a problem. */
bool begins_with_lzma(source *s);

#endif
