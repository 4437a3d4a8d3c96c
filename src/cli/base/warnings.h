/* All the command's warnings. Each is one line on standard error that names a cause and a remedy,
 * comes once a run, and changes neither the output nor the status. docs/warnings.md lists them. */
#ifndef HAYFORK_WARNINGS_H
#define HAYFORK_WARNINGS_H

#include "buffer.h"

/* The comments say what a warning's subject is. */
typedef enum {
    /* Lists of patterns: FILE:LINE, or the pattern if it was an argument. */
    WARN_ENTRY_ENDS_IN_SPACE,
    WARN_ENTRY_OF_SPACES,
    WARN_ENTRY_BEGINS_WITH_SPACE,
    WARN_ENTRY_HOLDS_INVISIBLE,
    WARN_ENTRIES_QUOTED,
    WARN_LIST_HAS_HEADER,
    WARN_NAME_JOINED,
    WARN_ROW_SKIPPED,
    WARN_ROW_COMMENTED,
    WARN_PLACEHOLDER,
    WARN_COLUMN_UNUSED, /* and the column */
    WARN_ENTRY_NOT_LETTERS,
    WARN_ENTRY_HOLDS_MARK,

    /* Lists of patterns: FILE. */
    WARN_LIST_HAS_CR_ENDS,
    WARN_LIST_NOT_UTF8,

    /* Inputs: the name, and the cause as the file layer words it. */
    WARN_UNDECODABLE,
    WARN_ARCHIVE,
    WARN_CR_ENDS,
    WARN_NOT_UTF8,
    WARN_OTHER_NORMAL_FORM,
    WARN_BASES_AS_TEXT,
    WARN_PROTEIN_AS_TEXT,
    WARN_GAPS,
    WARN_NOT_BASES,

    /* Flags: the flag. */
    WARN_REGION_TOO_SHORT,
    WARN_NO_TEXT_TO_EXPLAIN,
    WARN_STRAND_IGNORED,
    WARN_CONTEXT_IGNORED,
    WARN_CONTEXT_FOR_ERRORS,
    WARN_NULL_FOR_ERRORS,
    WARN_MAX_COUNT_FOR_ERRORS,

    WARNING_KIND_COUNT
} warning_kind;

/* For -s. Call it before any thread starts. */
void silence_warnings(void);

/* Whether a warning of this kind would still be given. */
bool warning_is_due(warning_kind kind);

/* Writes the warning, unless one of its kind has been given. The format makes its subject:
 *
 *     warn_once(WARN_ENTRY_OF_SPACES, "%s:%zu", file, line);
 */
void warn_once(warning_kind kind, const char *subject_format, ...) PRINTF_LIKE(2, 3);

/* The same, for a caller that holds its messages back. Any thread may call it. */
void put_warning_once(buffer *out, warning_kind kind, const char *subject_format, ...)
    PRINTF_LIKE(3, 4);

#endif
