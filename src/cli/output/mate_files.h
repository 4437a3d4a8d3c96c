/* The two files that --paired writes. Each is NAME.partial until both are complete. */
#ifndef HAYFORK_MATE_FILES_H
#define HAYFORK_MATE_FILES_H

#include "consumer.h"

/* These exit with a message if a file cannot be written, or would overwrite an input. */
mate_files *mate_files_open(const options *o);
void mate_files_write(mate_files *files, size_t mate, slice text);

/* The files take their names only if the run has `succeeded`. */
void mate_files_close(mate_files *files, bool succeeded);

#endif
