/* Warnings about flags that do nothing, or do not do what they do in other tools. */
#ifndef HAYFORK_FLAG_WARNINGS_H
#define HAYFORK_FLAG_WARNINGS_H

#include "cli/options/options.h"

void warn_of_ignored_flags(const options *o);

/* For a search that has found nothing. */
void warn_of_flags_meant_as_errors(const options *o);

#endif
