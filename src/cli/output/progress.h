/* A progress bar on standard error, drawn by a thread of its own. */
#ifndef HAYFORK_PROGRESS_H
#define HAYFORK_PROGRESS_H

#include "cli/walk/walk.h"

typedef struct progress progress;

/* NULL if no bar is wanted. */
progress *progress_start(const walk_roots *roots);

/* Wipes the bar. Accepts NULL. */
void progress_stop(progress *bar);

#endif
