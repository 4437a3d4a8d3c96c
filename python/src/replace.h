/* Matcher.replace. */
#ifndef HAYFORK_PYTHON_REPLACE_H
#define HAYFORK_PYTHON_REPLACE_H

#include "compiled.h"

/* The text, as str or bytes, with each hit that does not overlap replaced. `with` is a text, a
 * sequence with one for each pattern, or a function from a Hit to a text. */
PyObject *replace_hits(compiled *c, PyObject *text, PyObject *with);

#endif
