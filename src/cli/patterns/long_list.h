/* Loads a long file of one pattern a line on several threads. */
#ifndef HAYFORK_LONG_LIST_H
#define HAYFORK_LONG_LIST_H

#include "catalog.h"
#include "pattern_file.h"

/* Gives an empty catalog the text's distinct lines, each its own label and only spelling. Returns
 * false, having done nothing, if the text is short, has too many lines, or is no list of lines. */
bool load_long_list(pattern_catalog *catalog, slice text, pattern_syntax syntax, size_t threads);

#endif
