/* The functions of libarchive that are used, loaded on demand. */
#ifndef HAYFORK_FILES_LIBARCHIVE_H
#define HAYFORK_FILES_LIBARCHIVE_H

#include "files/base/library.h"

#include <archive.h>
#include <archive_entry.h>

/* clang-format off */
#define LIBARCHIVE_FUNCTIONS(EACH)             \
    EACH(archive_entry_filetype)               \
    EACH(archive_entry_hardlink)               \
    EACH(archive_entry_is_data_encrypted)      \
    EACH(archive_entry_pathname)               \
    EACH(archive_entry_size)                   \
    EACH(archive_errno)                        \
    EACH(archive_error_string)                 \
    EACH(archive_read_data_block)              \
    EACH(archive_read_free)                    \
    EACH(archive_read_new)                     \
    EACH(archive_read_next_header)             \
    EACH(archive_read_open2)                   \
    EACH(archive_read_set_format)              \
    EACH(archive_read_set_options)             \
    EACH(archive_read_set_seek_callback)       \
    EACH(archive_read_support_filter_compress) \
    EACH(archive_read_support_format_7zip)     \
    EACH(archive_read_support_format_ar)       \
    EACH(archive_read_support_format_empty)    \
    EACH(archive_read_support_format_raw)      \
    EACH(archive_read_support_format_tar)      \
    EACH(archive_read_support_format_zip)
/* clang-format on */

typedef struct {
    LIBARCHIVE_FUNCTIONS(LIBRARY_POINTER)
} libarchive;

/* As library_load. */
bool libarchive_load(libarchive *functions, const char *format, problem *failure);

#endif
