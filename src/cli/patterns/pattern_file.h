/* Splits the text of a pattern file into patterns. */
#ifndef HAYFORK_PATTERN_FILE_H
#define HAYFORK_PATTERN_FILE_H

#include "cli/base/buffer.h"

typedef enum {
    PATTERNS_AS_GREP,  /* every line, byte for byte */
    PATTERNS_TIDIED,   /* any line end, and no empty lines */
    PATTERNS_SEQUENCES /* as well, no white space; FASTA if it begins with '>' */
} pattern_syntax;

/* `name` is empty if the pattern has none. Both point into the file's text. */
typedef void pattern_taker(void *context, slice pattern, slice name);

/* May rewrite the text. A FASTA record with no letters gives an empty pattern. */
void split_pattern_file(uint8_t *text, size_t size, pattern_syntax syntax, pattern_taker *take,
                        void *context);

/* Whether a file has one pattern a line, and LF ends those. It may then be split a part at a time.
 */
bool is_list_of_lf_lines(slice text, pattern_syntax syntax);

void split_pattern_lines(slice text, uint8_t line_end, pattern_syntax syntax, pattern_taker *take,
                         void *context);

#endif
