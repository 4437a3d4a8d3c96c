/* hayfork.Hit: one hit, which behaves as a named tuple. It is no real one because that takes up to
 * four allocations and the garbage collector's attention, which cost more than finding the hit. */
#ifndef HAYFORK_PYTHON_HIT_H
#define HAYFORK_PYTHON_HIT_H

#include "base.h"

/* A hit as NumPy sees it and as pickles store it. */
typedef struct {
    int64_t start, end, pattern;
    int32_t distance;
    Py_UCS4 strand; /* '+' or '-' */
} hit_row;

/* The same, in the buffer protocol's notation. */
#define HIT_ROW_FORMAT "T{q:start:q:end:q:pattern:i:distance:1w:strand:}"

extern PyType_Spec hit_spec;

static inline Py_UCS4 strand_sign(uint8_t strand) {
    return strand == HF_MINUS ? '-' : '+';
}

PyObject *hit_new(const module_state *state, const hit_row *row);

/* Gives the new type its `_fields` and `__match_args__`. */
bool name_hit_fields(PyTypeObject *type);

#endif
