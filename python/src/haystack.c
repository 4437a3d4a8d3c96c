#include "haystack.h"

#include "errors.h"

static bool open_str(haystack *text, const module_state *state) {
    PyObject *is_ascii = state->is_ascii ? state->is_ascii(text->object, NULL)
                                         : PyObject_CallMethod((PyObject *)&PyUnicode_Type,
                                                               "isascii", "O", text->object);
    if (!is_ascii) return false;
    bool is_wide = is_ascii != Py_True;
    Py_DECREF(is_ascii);

    Py_ssize_t length = -1;
    text->bytes = NULL;
    if (is_wide)
        length = PyUnicode_GetLength(text->object);
    else
        text->bytes = (const uint8_t *)PyUnicode_AsUTF8AndSize(text->object, &length);
    text->length = (size_t)length;
    return length >= 0;
}

/* NumPy lends the memory of an array of objects or of str too, whose bytes are not its text. */
static bool holds_objects_or_str(const char *format) {
    if (!format || *format == '\0' || strchr(format, '{')) return false;
    return strchr("Ouw", format[strlen(format) - 1]) != NULL;
}

/* Nor are those of an array of byte strings, which run on from one padded item into the next. */
static bool holds_byte_strings(const Py_buffer *view) {
    const char *format = view->format;
    return view->ndim > 0 && view->itemsize > 1 && format && *format &&
           format[strlen(format) - 1] == 's';
}

/* NumPy's numbers, such as the NaN of a missing value, lend their bytes too. */
static bool is_number(PyObject *object) {
    return PyNumber_Check(object) && !PySequence_Check(object);
}

static bool open_buffer(haystack *text, const char *what) {
    Py_buffer *view = &text->buffer;
    if (PyObject_GetBuffer(text->object, view, PyBUF_FULL_RO) < 0) return false;

    const char *fault = NULL;
    if (!PyBuffer_IsContiguous(view, 'C')) fault = "is not contiguous in memory";
    if (holds_objects_or_str(view->format))
        fault = "is an array of objects or of str, not of bytes";
    if (holds_byte_strings(view))
        fault = "is an array of strings, not one; count_each takes many texts";
    if (fault) {
        PyBuffer_Release(view);
        PyErr_Format(PyExc_TypeError, "%s %s", what, fault);
        return false;
    }

    text->bytes = view->buf ? view->buf : (const uint8_t *)"";
    text->length = (size_t)view->len;
    return true;
}

bool haystack_open(haystack *text, const module_state *state, PyObject *object, text_kind kind,
                   const char *what) {
    text->object = object;
    text->buffer.obj = NULL;
    text->is_str = PyUnicode_CheckExact(object) || PyUnicode_Check(object);
    if (text->is_str && kind != KIND_BYTES) return open_str(text, state);

    if (kind != KIND_STR && PyBytes_CheckExact(object)) {
        text->bytes = (const uint8_t *)PyBytes_AsString(object);
        text->length = (size_t)PyBytes_Size(object);
        return true;
    }
    if (!text->is_str && kind != KIND_STR && PyObject_CheckBuffer(object) && !is_number(object))
        return open_buffer(text, what);

    static const char *const expected[] = {
        [KIND_EITHER] = "str or bytes-like",
        [KIND_STR] = "str",
        [KIND_BYTES] = "bytes-like",
    };
    raise_wrong_type(what, expected[kind], object);
    return false;
}

bool copy_code_points(PyObject *str, size_t from, size_t to, Py_UCS4 *out) {
    PyObject *piece = PyUnicode_Substring(str, (Py_ssize_t)from, (Py_ssize_t)to);
    if (!piece) return false;
    bool is_copied = PyUnicode_AsUCS4(piece, out, (Py_ssize_t)(to - from), false) != NULL;
    Py_DECREF(piece);
    return is_copied;
}
