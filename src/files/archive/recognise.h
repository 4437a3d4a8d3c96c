/* Archives, known by their first bytes. This needs no library. */
#ifndef HAYFORK_FILES_RECOGNISE_H
#define HAYFORK_FILES_RECOGNISE_H

#include "files/source/source.h"

typedef enum {
    ARCHIVE_NONE,
    ARCHIVE_ZIP,
    ARCHIVE_TAR,
    ARCHIVE_7Z,
    ARCHIVE_COMPRESS /* only read like one: see unpack/compress.h */
} archive_kind;

/* NULL for ARCHIVE_NONE. */
const char *archive_kind_name(archive_kind kind);

/* Consumes nothing. It waits for more bytes only until those at hand are a line of text. */
archive_kind recognise_archive(source *s);

#endif
