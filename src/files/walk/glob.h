/* Shell patterns, as fnmatch with no flags has them in a UTF-8 locale. fnmatch itself would take
 * the process's locale, on which no result may depend. Each invalid byte counts as a character. */
#ifndef HAYFORK_FILES_GLOB_H
#define HAYFORK_FILES_GLOB_H

#include "common/slice.h"

bool glob_matches(slice pattern, slice name);

#endif
