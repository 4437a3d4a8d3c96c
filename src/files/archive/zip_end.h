/* A zip file is defined by the record at its end, and anything may come before its members. */
#ifndef HAYFORK_FILES_ZIP_END_H
#define HAYFORK_FILES_ZIP_END_H

#include "files/source/raw.h"

typedef struct {
    bool is_split;         /* the last of several files; if so, nothing else is set */
    uint64_t origin;       /* what the offsets in its index count from */
    uint64_t first_header; /* of the member that the index lists first */
    uint64_t record;       /* where the end record begins */
    bool is_followed;      /* by bytes that are not the zip's */
} zip_end;

/* Whether a file has an end record that leads to an index. It must have been looked at, and nothing
 * consumed. If it cannot be read, that is left as its problem. */
bool find_zip_end(raw_source *file, zip_end *found);

#endif
