/* What the parts of the module `hayfork._hayfork` share. Include this before any system header. */
#ifndef HAYFORK_PYTHON_BASE_H
#define HAYFORK_PYTHON_BASE_H

#ifndef Py_LIMITED_API
#define Py_LIMITED_API 0x030B0000
#endif
#define PY_SSIZE_T_CLEAN
#include <Python.h>

/* In some later headers these take no reference, which would break the module under 3.11. */
#undef Py_RETURN_NONE
#undef Py_RETURN_NOTIMPLEMENTED

#include "common/compiler.h"
#include "hayfork.h"

#include <stdlib.h>
#include <string.h>

typedef enum {
    TYPE_HIT,
    TYPE_HITS,
    TYPE_HITS_ITERATOR,
    TYPE_MATCHER,
    TYPE_FILE_SEARCH,
    TYPE_COUNT
} type_index;

/* An object may keep a pointer to this: it holds its type, which holds the module. */
typedef struct {
    PyTypeObject *types[TYPE_COUNT];
    PyCFunction is_ascii; /* the function behind str.isascii, or NULL */
} module_state;

/* The flags of a type whose objects only this module makes. */
#define SEALED_TYPE                                                                                \
    (Py_TPFLAGS_DEFAULT | Py_TPFLAGS_IMMUTABLETYPE | Py_TPFLAGS_DISALLOW_INSTANTIATION)

/* For a table of methods, which has one type for functions of every calling convention. */
#define AS_METHOD(function) ((PyCFunction)(void (*)(void))(function))

/* The end of the destructor of an object from PyObject_New. */
static inline void free_plain_object(PyObject *object) {
    PyTypeObject *type = Py_TYPE(object);
    PyObject_Free(object);
    Py_DECREF(type);
}

#endif
