/* A progress bar on standard error, drawn by a thread of its own. */
#ifndef HAYFORK_PROGRESS_H
#define HAYFORK_PROGRESS_H

#include "files/search.h"

typedef enum {
    PROGRESS_NEVER,
    PROGRESS_ALWAYS,
    PROGRESS_IF_HARMLESS /* only in a long search, and only where nothing else may be drawing */
} progress_rule;

typedef struct progress progress;

/* NULL if there is to be no bar. The search and its configuration must outlive it. */
progress *progress_start(progress_rule rule, const file_search *search,
                         const search_config *config);

/* Wipes the bar. Accepts NULL. */
void progress_stop(progress *bar);

#endif
