/* Finds the NULs that make a file binary.
 *
 * A file is binary from the start of the window that holds its first NUL. A usual block ends with a
 * window, and need only look at its own text. One that ends within a window, because a pipe paused
 * or a test made blocks small, must also know about the rest of that window.
 */
#ifndef HAYFORK_FILES_NULS_H
#define HAYFORK_FILES_NULS_H

#include "files/input/input.h"
#include "store.h"

/* What is known of the text after the latest block. All zero at first. */
typedef struct {
    uint64_t clear_until; /* there is no NUL between the block and this offset */
    bool met_nul;         /* whether there is one at it */
} nul_survey;

/* Sets first_nul by the rest of the block's last window, as far as that can be had without waiting.
 * Call it in turn, after each block is made. */
void survey_rest_of_window(nul_survey *survey, input *in, const block_geometry *g, block_store *b);

/* Sets first_nul if the block's own text has one. Returns where the first in all its text is, or
 * NO_NUL. */
size_t find_nuls(block_store *b);

void turn_nuls_into_newlines(block_store *b, size_t first);

#endif
