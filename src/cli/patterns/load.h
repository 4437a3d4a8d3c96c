/* Gathers patterns from arguments and files. */
#ifndef HAYFORK_LOAD_H
#define HAYFORK_LOAD_H

#include "catalog.h"
#include "files/reading.h"
#include "pattern_rules.h"

/* A file that is not UTF-8 is read in the `declared` encoding, unless that is NULL. Exits with a
 * message if a pattern or a file is at fault. */
void load_patterns(pattern_catalog *catalog, const pattern_rules *rules, const encoding *declared);

#endif
