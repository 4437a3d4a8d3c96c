/* The text of the progress bar. */
#ifndef HAYFORK_PROGRESS_LINE_H
#define HAYFORK_PROGRESS_LINE_H

#include "cli/base/buffer.h"

typedef struct {
    uint64_t done;  /* bytes */
    uint64_t total; /* bytes; 0 if not known */
    double seconds; /* so far */
} progress_figures;

/* Such as "[#####               ]  25%  1.20 GB  600.0 MB/s  0:07 left"; with no total, only the
 * size and the rate. */
void put_progress_line(buffer *line, progress_figures figures);

#endif
