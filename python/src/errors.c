#include "errors.h"

enum { PATTERN_QUOTED = 60 }; /* characters of a faulty pattern that the message shows */

bool raise_no_memory(void) {
    PyErr_NoMemory();
    return false;
}

bool raise_wrong_type(const char *what, const char *expected, PyObject *given) {
    PyObject *name = PyType_GetName(Py_TYPE(given));
    if (!name) return false;
    PyErr_Format(PyExc_TypeError, "%s must be %s, not %U", what, expected, name);
    Py_DECREF(name);
    return false;
}

bool raise_refusal(const hf_error *error, PyObject *patterns) {
    if (error->status == HF_ERROR_MEMORY) return raise_no_memory();
    if (error->pattern == HF_NO_PATTERN) {
        PyErr_Format(PyExc_ValueError, "%s", error->message);
        return false;
    }

    PyObject *pattern = PyTuple_GetItem(patterns, (Py_ssize_t)error->pattern);
    PyObject *start = pattern ? PySequence_GetSlice(pattern, 0, PATTERN_QUOTED) : NULL;
    if (!start) return false;
    const char *ellipsis = PyObject_Length(pattern) > PATTERN_QUOTED ? "..." : "";
    PyErr_Format(PyExc_ValueError, "pattern %zu (%R%s): %s", error->pattern, start, ellipsis,
                 error->message);
    Py_DECREF(start);
    return false;
}

bool engine_named(const char *name, hf_engine *engine) {
    for (*engine = HF_ENGINE_AUTO; hf_engine_name(*engine); (*engine)++)
        if (strcmp(name, hf_engine_name(*engine)) == 0) return true;

    PyObject *message = PyUnicode_FromFormat("there is no engine '%s'; the engines are auto", name);
    for (hf_engine other = HF_ENGINE_AUTO + 1; message && hf_engine_name(other); other++)
        PyUnicode_AppendAndDel(&message, PyUnicode_FromFormat(", %s", hf_engine_name(other)));
    if (message) PyErr_SetObject(PyExc_ValueError, message);
    Py_XDECREF(message);
    return false;
}
