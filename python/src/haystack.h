/* A text that is to be searched, held still and not copied.
 *
 * A str that is ASCII, and any buffer, is searched where it lies. Any other str is *wide*, and is
 * spelled out a piece at a time. Python would give its UTF-8, but only all at once, never with a
 * lone surrogate, and it would keep that copy for as long as the str lives.
 */
#ifndef HAYFORK_PYTHON_HAYSTACK_H
#define HAYFORK_PYTHON_HAYSTACK_H

#include "base.h"

/* What patterns are, and so what a text must be. Without patterns either will do. */
typedef enum { KIND_EITHER, KIND_STR, KIND_BYTES } text_kind;

typedef struct {
    PyObject *object; /* borrowed */
    bool is_str;
    const uint8_t *bytes; /* NULL if it is wide */
    size_t length;        /* code points or bytes */
    Py_buffer buffer;     /* if its `obj` is not NULL */
} haystack;

/* `what` names the object in a TypeError. After a failure there is nothing to close. */
bool haystack_open(haystack *text, const module_state *state, PyObject *object, text_kind kind,
                   const char *what);

static inline void haystack_close(haystack *text) {
    if (text->buffer.obj) PyBuffer_Release(&text->buffer);
}

/* Copies the code points [from, to) of a str. */
bool copy_code_points(PyObject *str, size_t from, size_t to, Py_UCS4 *out);

#endif
