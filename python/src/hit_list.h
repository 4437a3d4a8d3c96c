/* hayfork.Hits: an array of rows, which makes a Hit when one is asked for. */
#ifndef HAYFORK_PYTHON_HIT_LIST_H
#define HAYFORK_PYTHON_HIT_LIST_H

#include "hit.h"

extern PyType_Spec hit_list_spec, hit_iterator_spec;

/* Takes over the rows, which are from malloc or NULL, even if it fails. */
PyObject *hit_list_new(const module_state *state, hit_row *rows, size_t count);

#endif
