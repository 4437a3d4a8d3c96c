/* --include, --exclude and --exclude-dir, with grep's rules. */
#ifndef HAYFORK_GLOBS_H
#define HAYFORK_GLOBS_H

#include "cli/options/options.h"

typedef struct {
    char *pattern;
    bool includes;
} name_glob;

typedef struct {
    LIST_OF(name_glob) files, directories;
} name_filter;

name_filter name_filter_load(const options *o);
void name_filter_free(name_filter *filter);

/* `name` is an operand, of which any trailing part may match, or the base name of an entry. */
bool is_excluded(const name_filter *filter, const char *name, bool is_directory);

#endif
