/* Matcher.replace. */
#ifndef HAYFORK_PYTHON_REPLACE_H
#define HAYFORK_PYTHON_REPLACE_H

#include "compiled.h"

/* What gives a hit's replacement. Matcher.replace chooses the rule by the type of `new`. */
typedef enum {
    BY_ONE_TEXT,
    BY_PATTERN, /* a sequence with a text for each pattern */
    BY_FUNCTION /* from a Hit to a text */
} replacement_rule;

/* The text, as str or bytes, with each hit that does not overlap replaced. */
PyObject *replace_hits(compiled *c, PyObject *text, replacement_rule rule, PyObject *with);

#endif
