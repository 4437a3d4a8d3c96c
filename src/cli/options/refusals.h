/* Flags that cannot be combined, or that need another. */
#ifndef HAYFORK_REFUSALS_H
#define HAYFORK_REFUSALS_H

#include "options.h"

/* Exits with a message at the first. It relies on `output`, `sequences` and `has_context`. */
void refuse_conflicts(const options *o);

#endif
