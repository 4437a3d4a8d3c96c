/* The module's types and functions, and its state. The package `hayfork` is its only user. */
#include "explain.h"
#include "file_search.h"
#include "hit.h"
#include "hit_list.h"
#include "matcher.h"

static PyType_Spec *const specs[TYPE_COUNT] = {
    [TYPE_HIT] = &hit_spec,
    [TYPE_HITS] = &hit_list_spec,
    [TYPE_HITS_ITERATOR] = &hit_iterator_spec,
    [TYPE_MATCHER] = &matcher_spec,
    [TYPE_FILE_SEARCH] = &file_search_spec,
};

/* The stable ABI has no function that tells whether a str is ASCII, and calling the method by name
 * costs as much as searching a short text. So the method's C function is looked up once. */
static bool find_is_ascii(module_state *state) {
    PyObject *empty = PyUnicode_FromString("");
    PyObject *method = empty ? PyObject_GetAttrString(empty, "isascii") : NULL;
    Py_XDECREF(empty);
    if (!method) return false;

    if (PyCFunction_Check(method) && PyCFunction_GetFlags(method) == METH_NOARGS)
        state->is_ascii = PyCFunction_GetFunction(method);
    Py_DECREF(method);
    return true;
}

static int set_up(PyObject *module) {
    module_state *state = PyModule_GetState(module);
    for (size_t i = 0; i < TYPE_COUNT; i++) {
        state->types[i] = (PyTypeObject *)PyType_FromModuleAndSpec(module, specs[i], NULL);
        if (!state->types[i]) return -1;
        if (i != TYPE_HITS_ITERATOR && PyModule_AddType(module, state->types[i]) < 0) return -1;
    }

    if (!name_hit_fields(state->types[TYPE_HIT]) || !find_is_ascii(state)) return -1;
    return PyModule_AddStringConstant(module, "version", hf_version());
}

static int traverse(PyObject *module, visitproc visit, void *arg) {
    module_state *state = PyModule_GetState(module);
    for (size_t i = 0; i < TYPE_COUNT; i++) Py_VISIT(state->types[i]);
    return 0;
}

static int clear(PyObject *module) {
    module_state *state = PyModule_GetState(module);
    for (size_t i = 0; i < TYPE_COUNT; i++) Py_CLEAR(state->types[i]);
    return 0;
}

static void free_module(void *module) {
    clear(module);
}

static PyMethodDef functions[] = {
    {"explain", AS_METHOD(explain), METH_VARARGS | METH_KEYWORDS,
     "explain(patterns, text, alphabet, engine, edits, mismatches, overlap, all_ends, "
     "one_based)\n--\n\n"
     "A lesson as text and as a page."},
    {0},
};

static PyModuleDef_Slot slots[] = {{Py_mod_exec, set_up}, {0}};

static PyModuleDef definition = {
    .m_base = PyModuleDef_HEAD_INIT,
    .m_name = "hayfork._hayfork",
    .m_doc = "The compiled part of the package hayfork.",
    .m_size = sizeof(module_state),
    .m_methods = functions,
    .m_slots = slots,
    .m_traverse = traverse,
    .m_clear = clear,
    .m_free = free_module,
};

PyMODINIT_FUNC PyInit__hayfork(void);

PyMODINIT_FUNC PyInit__hayfork(void) {
    return PyModuleDef_Init(&definition);
}
