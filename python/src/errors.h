/* The exceptions that several parts raise. */
#ifndef HAYFORK_PYTHON_ERRORS_H
#define HAYFORK_PYTHON_ERRORS_H

#include "base.h"

/* These raise an exception, and return false. */
bool raise_no_memory(void);
bool raise_wrong_type(const char *what, const char *expected, PyObject *given);

/* "pattern 2 ('abc'): the library's message", as a ValueError unless memory ran out. */
bool raise_refusal(const hf_error *error, PyObject *patterns);

/* False, with a ValueError that lists the engines, if none has this name. */
bool engine_named(const char *name, hf_engine *engine);

#endif
