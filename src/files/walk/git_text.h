/* Reads git's small text files. One that is missing is as if empty. One that is there but cannot be
 * read is too, and is noted as a fault for the walk to report. */
#ifndef HAYFORK_FILES_GIT_TEXT_H
#define HAYFORK_FILES_GIT_TEXT_H

#include "files/base/array.h"

#define LARGEST_GIT_TEXT (100 * MIB) /* git's own limit on an ignore file */

typedef struct {
    byte_array path; /* it ends with a NUL */
    int error_number;
} git_fault;
typedef ARRAY_OF(git_fault) git_faults;

typedef enum { FOLLOW_LINK, SKIP_LINK } link_rule;

/* These three return false only if there is no memory. */

/* Replaces `text`. What is not a regular file counts as missing. */
bool read_git_text(const char *path, link_rule links, byte_array *text, git_faults *faults);
bool note_git_fault(git_faults *faults, const char *path, int error_number);

/* Sets `joined` to a string: `path` if that is absolute, and otherwise `path` within `directory`.
 */
bool join_path(byte_array *joined, slice directory, slice path);

static inline const char *as_string(const byte_array *text) {
    return (const char *)text->data;
}

static inline bool take_text(slice *text, const char *prefix) {
    size_t size = strlen(prefix);
    if (text->size < size || memcmp(text->data, prefix, size) != 0) return false;
    *text = slice_after(*text, size);
    return true;
}

static inline slice without_utf8_mark(slice text) {
    take_text(&text, "\xEF\xBB\xBF");
    return text;
}

#endif
