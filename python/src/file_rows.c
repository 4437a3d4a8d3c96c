#include "file_rows.h"

#include "hit.h"

/* As Python reads file names: an invalid byte becomes a lone surrogate, so none is lost. */
static PyObject *decoded(slice text) {
    const char *bytes = text.size > 0 ? (const char *)text.data : "";
    return PyUnicode_DecodeUTF8(bytes, (Py_ssize_t)text.size, "surrogateescape");
}

static PyObject *match_of(const row_rules *rules, const located_hit *hit) {
    if (!rules->match_is_bytes) return decoded(hit->match);
    return PyBytes_FromStringAndSize((const char *)hit->match.data, (Py_ssize_t)hit->match.size);
}

/* The arguments for tuple.__new__: one tuple of the columns. */
static PyObject *columns_of(const row_rules *rules, PyObject *file, const located_hit *hit) {
    PyObject *label = PyTuple_GetItem(rules->labels, hit->pattern);
    PyObject *match = label ? match_of(rules, hit) : NULL;
    if (!match) return NULL;

    unsigned long long line = hit->line, start = hit->start, end = hit->end;
    if (rules->content == CONTENT_TEXT)
        return Py_BuildValue("((OKKKOiN))", file, line, start, end, label, hit->distance, match);
    return Py_BuildValue("((ONKKCOiN))", file, decoded(hit->record), start, end,
                         (int)strand_sign(hit->strand), label, hit->distance, match);
}

/* 1 or 0, or -1 after an error. */
static int is_repeat(const row_rules *rules, const located_hit *hit) {
    if (PySet_Size(rules->repeats) == 0) return 0;
    PyObject *index = PyLong_FromSize_t(hit->pattern);
    int answer = index ? PySet_Contains(rules->repeats, index) : -1;
    Py_XDECREF(index);
    return answer;
}

static bool add_row(PyObject *rows, const row_rules *rules, PyObject *file,
                    const located_hit *hit) {
    int is_left_out = is_repeat(rules, hit);
    if (is_left_out != 0) return is_left_out > 0;
    PyObject *columns = columns_of(rules, file, hit);
    if (!columns) return false;

    /* A named tuple's own __new__ is Python code, and several times slower. */
    newfunc new_tuple = PyType_GetSlot(&PyTuple_Type, Py_tp_new);
    PyObject *row = new_tuple((PyTypeObject *)rules->type, columns, NULL);
    Py_DECREF(columns);

    bool is_added = row && PyList_Append(rows, row) == 0;
    Py_XDECREF(row);
    return is_added;
}

PyObject *rows_of_batch(const row_rules *rules, const hit_batch *batch) {
    PyObject *file = PyUnicode_DecodeFSDefault(batch->input);
    if (!file) return NULL;

    PyObject *rows = PyList_New(0);
    for (size_t i = 0; rows && i < batch->count; i++)
        if (!add_row(rows, rules, file, &batch->hits[i])) Py_CLEAR(rows);
    Py_DECREF(file);
    return rows;
}
