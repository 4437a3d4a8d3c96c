/* Matcher.count_each. */
#ifndef HAYFORK_PYTHON_COUNT_EACH_H
#define HAYFORK_PYTHON_COUNT_EACH_H

#include "compiled.h"

/* A list with the number of hits in each text of an iterable. */
PyObject *count_each(compiled *c, PyObject *texts);

#endif
