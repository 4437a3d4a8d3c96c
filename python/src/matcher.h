/* The base class of hayfork.Matcher, with the methods whose every nanosecond counts. The class in
 * hayfork/_matcher.py checks the options, and adds names, files and pickling. */
#ifndef HAYFORK_PYTHON_MATCHER_H
#define HAYFORK_PYTHON_MATCHER_H

#include "compiled.h"

typedef struct {
    PyObject ob_base;
    compiled patterns;
} matcher_object;

extern PyType_Spec matcher_spec;

#endif
