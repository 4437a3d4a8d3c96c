/* Archives, known by their contents. This needs no library. */
#ifndef HAYFORK_FILES_RECOGNISE_H
#define HAYFORK_FILES_RECOGNISE_H

#include "files/source/raw.h"

typedef enum {
    ARCHIVE_NONE,
    ARCHIVE_ZIP,
    ARCHIVE_TAR,
    ARCHIVE_7Z,
    ARCHIVE_AR,
    ARCHIVE_COMPRESS, /* only read like one: see unpack/compress.h */

    /* These are known only so as to be refused. */
    ARCHIVE_SPLIT_ZIP,
    ARCHIVE_CPIO,
    ARCHIVE_RAR,
    ARCHIVE_ISO,
    ARCHIVE_CAB,
    ARCHIVE_RPM
} archive_kind;

/* NULL for ARCHIVE_NONE. */
const char *archive_kind_name(archive_kind kind);

/* Where a zip lies in an input that is not only that. All 0 for other archives. */
typedef struct {
    uint64_t own_size;     /* of the first bytes, which are to be searched as the input's own */
    uint64_t origin;       /* where to begin if the index is used */
    uint64_t first_header; /* and if it is not */
} archive_place;

/* Consumes nothing. It waits for more bytes only until those at hand are a line of text, other than
 * a lone "#!" line. `file`, if not NULL, is `s`, and is looked at beyond its first bytes. */
archive_kind recognise_archive(source *s, raw_source *file, archive_place *place);

#endif
