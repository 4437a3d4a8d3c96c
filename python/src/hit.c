#include "hit.h"

#include <structmember.h>

typedef struct {
    PyObject ob_base;
    hit_row row;
} hit_object;

enum { START, END, PATTERN, DISTANCE, STRAND, FIELD_COUNT };

static char *field_names[] = {"start", "end", "pattern", "distance", "strand", NULL};

static const hit_row *row_of(PyObject *hit) {
    return &((hit_object *)hit)->row;
}

static PyObject *make_hit(PyTypeObject *type, const hit_row *row) {
    hit_object *hit = PyObject_New(hit_object, type);
    if (hit) hit->row = *row;
    return (PyObject *)hit;
}

PyObject *hit_new(const module_state *state, const hit_row *row) {
    return make_hit(state->types[TYPE_HIT], row);
}

static PyObject *construct(PyTypeObject *type, PyObject *arguments, PyObject *keywords) {
    long long start, end, pattern;
    int distance = 0, strand = '+';
    if (!PyArg_ParseTupleAndKeywords(arguments, keywords, "LLL|iC:Hit", field_names, &start, &end,
                                     &pattern, &distance, &strand))
        return NULL;
    if (strand != '+' && strand != '-')
        return PyErr_Format(PyExc_ValueError, "strand must be '+' or '-'");

    hit_row row = {.start = start,
                   .end = end,
                   .pattern = pattern,
                   .distance = distance,
                   .strand = (Py_UCS4)strand};
    return make_hit(type, &row);
}

/* ---- Fields ---- */

static PyObject *get_strand(PyObject *self, void *Py_UNUSED(closure)) {
    return PyUnicode_FromOrdinal((int)row_of(self)->strand);
}

static Py_ssize_t length(PyObject *Py_UNUSED(self)) {
    return FIELD_COUNT;
}

static PyObject *field_at(PyObject *self, Py_ssize_t index) {
    const hit_row *row = row_of(self);
    switch (index) {
    case START: return PyLong_FromLongLong(row->start);
    case END: return PyLong_FromLongLong(row->end);
    case PATTERN: return PyLong_FromLongLong(row->pattern);
    case DISTANCE: return PyLong_FromLong(row->distance);
    case STRAND: return get_strand(self, NULL);
    default: return PyErr_Format(PyExc_IndexError, "a Hit has %d fields", FIELD_COUNT);
    }
}

/* The type is left mutable for this: the stable ABI has no other way to give it an attribute. */
bool name_hit_fields(PyTypeObject *type) {
    PyObject *names =
        Py_BuildValue("(sssss)", field_names[START], field_names[END], field_names[PATTERN],
                      field_names[DISTANCE], field_names[STRAND]);
    if (!names) return false;
    bool are_set = PyObject_SetAttrString((PyObject *)type, "_fields", names) == 0 &&
                   PyObject_SetAttrString((PyObject *)type, "__match_args__", names) == 0;
    Py_DECREF(names);
    return are_set;
}

/* ---- What a tuple of the fields would do ---- */

static PyObject *as_tuple(PyObject *self) {
    PyObject *fields = PyTuple_New(FIELD_COUNT);
    for (Py_ssize_t i = 0; fields && i < FIELD_COUNT; i++) {
        PyObject *field = field_at(self, i);
        if (!field || PyTuple_SetItem(fields, i, field) < 0) Py_CLEAR(fields);
    }
    return fields;
}

static PyObject *iterate(PyObject *self) {
    PyObject *fields = as_tuple(self);
    PyObject *iterator = fields ? PyObject_GetIter(fields) : NULL;
    Py_XDECREF(fields);
    return iterator;
}

static PyObject *subscript(PyObject *self, PyObject *key) {
    PyObject *fields = as_tuple(self);
    PyObject *chosen = fields ? PyObject_GetItem(fields, key) : NULL;
    Py_XDECREF(fields);
    return chosen;
}

/* If the other is a Hit too, the tuple declines, and that Hit is asked in turn. */
static PyObject *compare(PyObject *self, PyObject *other, int operation) {
    if (!PyTuple_Check(other) && Py_TYPE(other) != Py_TYPE(self))
        return Py_NewRef(Py_NotImplemented);
    PyObject *fields = as_tuple(self);
    PyObject *answer = fields ? PyObject_RichCompare(fields, other, operation) : NULL;
    Py_XDECREF(fields);
    return answer;
}

static Py_hash_t hash(PyObject *self) {
    PyObject *fields = as_tuple(self);
    Py_hash_t value = fields ? PyObject_Hash(fields) : -1;
    Py_XDECREF(fields);
    return value;
}

static PyObject *as_dict(PyObject *self, PyObject *Py_UNUSED(nothing)) {
    PyObject *fields = PyDict_New();
    for (Py_ssize_t i = 0; fields && i < FIELD_COUNT; i++) {
        PyObject *field = field_at(self, i);
        if (!field || PyDict_SetItemString(fields, field_names[i], field) < 0) Py_CLEAR(fields);
        Py_XDECREF(field);
    }
    return fields;
}

static PyObject *reduce(PyObject *self, PyObject *Py_UNUSED(nothing)) {
    return Py_BuildValue("(ON)", Py_TYPE(self), as_tuple(self));
}

static PyObject *represent(PyObject *self) {
    const hit_row *row = row_of(self);
    return PyUnicode_FromFormat("Hit(start=%lld, end=%lld, pattern=%lld, distance=%d, strand='%c')",
                                (long long)row->start, (long long)row->end, (long long)row->pattern,
                                (int)row->distance, (int)row->strand);
}

/* ---- The type ---- */

static PyMemberDef members[] = {
    {"start", T_LONGLONG, offsetof(hit_object, row.start), READONLY,
     "Where the match begins: in code points for a str, and otherwise in bytes."},
    {"end", T_LONGLONG, offsetof(hit_object, row.end), READONLY,
     "Where it ends, so that text[start:end] is the match."},
    {"pattern", T_LONGLONG, offsetof(hit_object, row.pattern), READONLY,
     "The pattern's index in Matcher.patterns."},
    {"distance", T_INT, offsetof(hit_object, row.distance), READONLY,
     "The number of edits or mismatches."},
    {0},
};

static PyGetSetDef properties[] = {
    {.name = "strand",
     .get = get_strand,
     .doc = "'-' if the reverse complement of a DNA pattern matched, and otherwise '+'."},
    {0},
};

static PyMethodDef methods[] = {
    {"_asdict", as_dict, METH_NOARGS, "_asdict($self, /)\n--\n\nA dict of the fields."},
    {"__reduce__", reduce, METH_NOARGS, NULL},
    {0},
};

static PyType_Slot slots[] = {
    {Py_tp_doc, "Hit(start, end, pattern, distance=0, strand='+')\n--\n\n"
                "One occurrence of a pattern.\n\n"
                "It unpacks, compares and hashes as the tuple of its five fields."},
    {Py_tp_new, construct},
    {Py_tp_dealloc, free_plain_object},
    {Py_tp_members, members},
    {Py_tp_getset, properties},
    {Py_tp_methods, methods},
    {Py_tp_repr, represent},
    {Py_tp_richcompare, compare},
    {Py_tp_hash, hash},
    {Py_tp_iter, iterate},
    {Py_sq_length, length},
    {Py_sq_item, field_at},
    {Py_mp_subscript, subscript},
    {0},
};

PyType_Spec hit_spec = {
    .name = "hayfork.Hit",
    .basicsize = sizeof(hit_object),
    .flags = Py_TPFLAGS_DEFAULT,
    .slots = slots,
};
