#include "hit_list.h"

enum {
    PICKLE_FORMAT = 1, /* the bytes of the rows */
    HITS_SHOWN = 6     /* by repr */
};

typedef struct {
    PyObject ob_base;
    const module_state *state;
    hit_row *rows;
    Py_ssize_t count;
} hit_list;

PyObject *hit_list_new(const module_state *state, hit_row *rows, size_t count) {
    hit_list *list = PyObject_New(hit_list, state->types[TYPE_HITS]);
    if (!list) {
        free(rows);
        return NULL;
    }
    list->state = state;
    list->rows = rows;
    list->count = (Py_ssize_t)count;
    return (PyObject *)list;
}

static void destroy(hit_list *self) {
    free(self->rows);
    free_plain_object((PyObject *)self);
}

static Py_ssize_t size_in_bytes(const hit_list *self) {
    return self->count * (Py_ssize_t)sizeof(hit_row);
}

/* ---- As a sequence ---- */

static Py_ssize_t length(hit_list *self) {
    return self->count;
}

static PyObject *hit_at(hit_list *self, Py_ssize_t index) {
    if (index < 0 || index >= self->count)
        return PyErr_Format(PyExc_IndexError, "Hits index out of range");
    return hit_new(self->state, &self->rows[index]);
}

static PyObject *slice_of_hits(hit_list *self, PyObject *slice) {
    Py_ssize_t start, stop, step;
    if (PySlice_Unpack(slice, &start, &stop, &step) < 0) return NULL;
    Py_ssize_t count = PySlice_AdjustIndices(self->count, &start, &stop, step);
    if (count == 0) return hit_list_new(self->state, NULL, 0);

    hit_row *rows = malloc((size_t)count * sizeof *rows);
    if (!rows) return PyErr_NoMemory();
    for (Py_ssize_t i = 0; i < count; i++) rows[i] = self->rows[start + i * step];
    return hit_list_new(self->state, rows, (size_t)count);
}

static PyObject *subscript(hit_list *self, PyObject *key) {
    if (PySlice_Check(key)) return slice_of_hits(self, key);
    Py_ssize_t index = PyNumber_AsSsize_t(key, PyExc_IndexError);
    if (index == -1 && PyErr_Occurred()) return NULL;
    return hit_at(self, index < 0 ? index + self->count : index);
}

static PyObject *count_equal(PyObject *self, PyObject *hit) {
    Py_ssize_t count = PySequence_Count(self, hit);
    return count < 0 ? NULL : PyLong_FromSsize_t(count);
}

static PyObject *index_of(hit_list *self, PyObject *arguments) {
    PyObject *wanted;
    Py_ssize_t start = 0, stop = PY_SSIZE_T_MAX;
    if (!PyArg_ParseTuple(arguments, "O|nn:index", &wanted, &start, &stop)) return NULL;
    PySlice_AdjustIndices(self->count, &start, &stop, 1);

    for (Py_ssize_t i = start; i < stop; i++) {
        PyObject *hit = hit_at(self, i);
        int is_equal = hit ? PyObject_RichCompareBool(hit, wanted, Py_EQ) : -1;
        Py_XDECREF(hit);
        if (is_equal != 0) return is_equal > 0 ? PyLong_FromSsize_t(i) : NULL;
    }
    return PyErr_Format(PyExc_ValueError, "%R is not among the hits", wanted);
}

/* Hits equal other Hits, or a list, with the same items. */
static PyObject *compare(hit_list *self, PyObject *other, int operation) {
    if (operation != Py_EQ && operation != Py_NE) return Py_NewRef(Py_NotImplemented);
    if (Py_TYPE(other) == Py_TYPE((PyObject *)self)) {
        const hit_list *that = (hit_list *)other;
        bool are_equal =
            self->count == that->count &&
            (self->count == 0 || memcmp(self->rows, that->rows, (size_t)size_in_bytes(self)) == 0);
        return PyBool_FromLong(are_equal == (operation == Py_EQ));
    }

    if (!PyList_Check(other)) return Py_NewRef(Py_NotImplemented);
    if (PyList_Size(other) != self->count) return PyBool_FromLong(operation == Py_NE);
    PyObject *items = PySequence_List((PyObject *)self);
    PyObject *answer = items ? PyObject_RichCompare(items, other, operation) : NULL;
    Py_XDECREF(items);
    return answer;
}

static PyObject *represent(hit_list *self) {
    PyObject *start = PySequence_GetSlice((PyObject *)self, 0, HITS_SHOWN);
    PyObject *shown = start ? PySequence_List(start) : NULL;
    Py_XDECREF(start);
    if (!shown) return NULL;

    PyObject *text =
        self->count <= HITS_SHOWN
            ? PyUnicode_FromFormat("<Hits %R>", shown)
            : PyUnicode_FromFormat("<Hits %R and %zd more>", shown, self->count - HITS_SHOWN);
    Py_DECREF(shown);
    return text;
}

/* ---- As memory ---- */

static int get_buffer(hit_list *self, Py_buffer *view, int flags) {
    void *rows = self->rows ? (void *)self->rows : self; /* even no rows need an address */
    if (PyBuffer_FillInfo(view, (PyObject *)self, rows, size_in_bytes(self), true, flags) < 0)
        return -1;

    /* Whoever does not ask for the format gets plain bytes. The stride points to `itemsize`. */
    if (view->format && view->shape) {
        view->format = HIT_ROW_FORMAT;
        view->itemsize = sizeof(hit_row);
        view->shape = &self->count;
    }
    return 0;
}

static PyObject *size_of(hit_list *self, PyObject *Py_UNUSED(nothing)) {
    return PyLong_FromSsize_t((Py_ssize_t)sizeof *self + size_in_bytes(self));
}

static PyObject *reduce(hit_list *self, PyObject *Py_UNUSED(nothing)) {
    PyObject *loader = PyObject_GetAttrString((PyObject *)Py_TYPE((PyObject *)self), "_load");
    if (!loader) return NULL;
    const char *bytes = self->rows ? (const char *)self->rows : "";
    return Py_BuildValue("(N(iy#))", loader, PICKLE_FORMAT, bytes, size_in_bytes(self));
}

/* Stored pickles name this method, so it must read every earlier format. */
static PyObject *load(PyObject *type, PyObject *arguments) {
    int format;
    PyObject *stored;
    if (!PyArg_ParseTuple(arguments, "iO:_load", &format, &stored)) return NULL;
    if (format != PICKLE_FORMAT)
        return PyErr_Format(PyExc_ValueError,
                            "these Hits were pickled in format %d, and hayfork %s reads format %d",
                            format, hf_version(), PICKLE_FORMAT);

    char *bytes;
    Py_ssize_t size;
    if (PyBytes_AsStringAndSize(stored, &bytes, &size) < 0) return NULL;
    size_t count = (size_t)size / sizeof(hit_row);
    hit_row *rows = malloc(max_size((size_t)size, 1));
    if (!rows) return PyErr_NoMemory();
    memcpy(rows, bytes, (size_t)size);

    bool is_sound = (size_t)size % sizeof(hit_row) == 0;
    for (size_t i = 0; i < count; i++) is_sound &= rows[i].strand == '+' || rows[i].strand == '-';
    if (is_sound) return hit_list_new(PyType_GetModuleState((PyTypeObject *)type), rows, count);
    free(rows);
    return PyErr_Format(PyExc_ValueError, "these pickled Hits are damaged");
}

/* ---- The iterator. Python's own would end every loop by raising an IndexError. ---- */

typedef struct {
    PyObject ob_base;
    hit_list *list;
    Py_ssize_t next;
} hit_iterator;

static PyObject *iterate(hit_list *self) {
    hit_iterator *iterator = PyObject_New(hit_iterator, self->state->types[TYPE_HITS_ITERATOR]);
    if (!iterator) return NULL;
    iterator->list = (hit_list *)Py_NewRef((PyObject *)self);
    iterator->next = 0;
    return (PyObject *)iterator;
}

static PyObject *next_hit(hit_iterator *self) {
    if (self->next == self->list->count) return NULL;
    return hit_new(self->list->state, &self->list->rows[self->next++]);
}

static void destroy_iterator(hit_iterator *self) {
    Py_DECREF((PyObject *)self->list);
    free_plain_object((PyObject *)self);
}

/* ---- The types ---- */

static PyMethodDef methods[] = {
    {"count", count_equal, METH_O, "count($self, value, /)\n--\n\nHow many hits equal this one."},
    {"index", AS_METHOD(index_of), METH_VARARGS,
     "index($self, value, start=0, stop=sys.maxsize, /)\n--\n\n"
     "The index of the first hit that equals this one."},
    {"_load", load, METH_VARARGS | METH_CLASS, NULL},
    {"__reduce__", AS_METHOD(reduce), METH_NOARGS, NULL},
    {"__sizeof__", AS_METHOD(size_of), METH_NOARGS, NULL},
    {0},
};

static PyType_Slot list_slots[] = {
    {Py_tp_doc, "An immutable sequence of Hit, which takes 32 bytes for each.\n\n"
                "numpy.asarray(hits) is a structured array over the same memory, with a column\n"
                "for each field of a Hit. pandas.DataFrame takes that array."},
    {Py_tp_dealloc, destroy},
    {Py_tp_methods, methods},
    {Py_tp_repr, represent},
    {Py_tp_richcompare, compare},
    {Py_tp_iter, iterate},
    {Py_sq_length, length},
    {Py_sq_item, hit_at},
    {Py_mp_subscript, subscript},
    {Py_bf_getbuffer, get_buffer},
    {0},
};

PyType_Spec hit_list_spec = {
    .name = "hayfork.Hits",
    .basicsize = sizeof(hit_list),
    .flags = SEALED_TYPE,
    .slots = list_slots,
};

static PyType_Slot iterator_slots[] = {
    {Py_tp_dealloc, destroy_iterator},
    {Py_tp_iter, PyObject_SelfIter},
    {Py_tp_iternext, next_hit},
    {0},
};

PyType_Spec hit_iterator_spec = {
    .name = "hayfork.HitsIterator",
    .basicsize = sizeof(hit_iterator),
    .flags = SEALED_TYPE,
    .slots = iterator_slots,
};
