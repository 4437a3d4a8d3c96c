/* The names in one directory, sorted bytewise. It holds no descriptor, so a tree may be any depth.
 */
#ifndef HAYFORK_FILES_LISTING_H
#define HAYFORK_FILES_LISTING_H

#include "files/base/array.h"

#include <dirent.h>

typedef struct {
    byte_array text; /* for each entry: its d_type, its name and a NUL */
    ARRAY_OF(const char *) names;
} listing;

/* Returns 0 or an errno. A read error leaves the names before it. Free the listing either way. */
int listing_read(listing *list, DIR *directory);

bool listing_has(const listing *list, const char *name);

static inline unsigned listed_type(const char *name) {
    return (uint8_t)name[-1];
}

void listing_free(listing *list);

#endif
