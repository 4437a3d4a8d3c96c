/* The two outputs of --paired. Regular files are replaced together or not at all.
 * These functions exit with a message if an output cannot be written. */
#ifndef HAYFORK_MATE_FILES_H
#define HAYFORK_MATE_FILES_H

#include "cli/base/buffer.h"

typedef struct mate_files mate_files;

/* "-" is standard input or output. The names must outlive the mate_files; the plan need not. */
typedef struct {
    const char *inputs[2], *outputs[2];
    const char *const *pattern_files;
    size_t pattern_file_count;
} mate_files_plan;

/* Refuses an output that is one of the files read, and the same file for both mates. */
mate_files *mate_files_create(const mate_files_plan *plan);

/* Takes the whole record of mate 0, then that of mate 1, pair after pair. */
void mate_files_write(mate_files *files, size_t mate, slice text);

typedef enum {
    MATES_COMPLETE,
    MATES_NO_INPUT,  /* the search succeeded, but found the inputs empty */
    MATES_INCOMPLETE /* it failed: the old files stay, and the pairs so far are left beside them */
} mates_outcome;

/* Frees `files`. */
void mate_files_finish(mate_files *files, mates_outcome outcome);

#endif
