/* In-silico PCR: a row for each pair of a hit on the plus strand and one on the minus strand that
 * starts and ends later, if the two span at most amplicon_rules.longest letters. */
#ifndef HAYFORK_AMPLICON_FORMAT_H
#define HAYFORK_AMPLICON_FORMAT_H

#include "formatter.h"

/* It needs every hit, and applies selection.most to the amplicons itself. */
extern const output_format amplicon_format;

#endif
