/* The kinds of pattern file, and what tells how one is cut into lines. */
#ifndef HAYFORK_PATTERN_FILE_H
#define HAYFORK_PATTERN_FILE_H

#include "list_lines.h"

typedef enum {
    PATTERNS_AS_GREP,  /* every line, byte for byte */
    PATTERNS_TIDIED,   /* any line end, and no empty lines or byte-order marks */
    PATTERNS_SEQUENCES /* see sequence_file.h */
} pattern_syntax;

/* LF; or CR for a file with no LF at all, which may come from an old Macintosh. */
uint8_t line_end_of(slice text, pattern_syntax syntax);

/* Whether a list of text is cut at LF, though its first or last line has CRs between words. */
bool mixes_line_ends(slice text, pattern_syntax syntax);

/* Whether there is a byte-order mark anywhere; or anywhere after a line's first character. */
bool has_mark(slice text);
bool has_inner_mark(slice line);

#endif
