/* The lesson behind hayfork.explain. */
#ifndef HAYFORK_PYTHON_EXPLAIN_H
#define HAYFORK_PYTHON_EXPLAIN_H

#include "base.h"

/* The module's function, which returns a lesson's text and its page. */
PyObject *explain(PyObject *module, PyObject *arguments, PyObject *keywords);

#endif
