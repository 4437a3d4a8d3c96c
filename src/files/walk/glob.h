/* Shell patterns, as fnmatch with no flags has them in a UTF-8 locale. fnmatch itself would take
 * the process's locale, on which no result may depend. Each invalid byte counts as a character. */
#ifndef HAYFORK_FILES_GLOB_H
#define HAYFORK_FILES_GLOB_H

#include "common/slice.h"

bool glob_matches(slice pattern, slice name);

/* Such as "alpha", for [:alpha:]. NULL if there is none of that name. */
typedef struct character_class character_class;
const character_class *class_named(slice name);
bool is_in_class(const character_class *set, uint32_t code);

#endif
