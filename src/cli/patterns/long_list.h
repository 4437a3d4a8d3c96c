/* Loads a long file of one pattern a line on several threads. */
#ifndef HAYFORK_LONG_LIST_H
#define HAYFORK_LONG_LIST_H

#include "catalog.h"
#include "notation.h"
#include "pattern_file.h"

typedef struct {
    pattern_syntax syntax;
    const notation *notation; /* for PATTERNS_SEQUENCES */
    bool needs_utf8;
    size_t threads;
} long_list_rules;

/* Gives an empty catalog the text's distinct lines, each its own label and only spelling, and sets
 * *spaced to the first that ends in a space, if any. Returns false, having done nothing, if the
 * text is short, has too many lines, or has a line that is not simply a pattern. */
bool load_long_list(pattern_catalog *catalog, slice text, const long_list_rules *rules,
                    slice *spaced);

#endif
