#include "matcher.h"

#include "count_each.h"
#include "errors.h"
#include "hit_list.h"
#include "replace.h"
#include "scan.h"

/* ---- Making one ---- */

static void destroy(matcher_object *self) {
    PyTypeObject *type = Py_TYPE((PyObject *)self);
    compiled_free(&self->patterns);
    freefunc free_object = PyType_GetSlot(type, Py_tp_free);
    free_object(self);
    Py_DECREF(type);
}

/* A subclass belongs to no module, so the state is found through the base class. */
static const module_state *state_of_class(PyTypeObject *type) {
    while (PyType_GetSlot(type, Py_tp_dealloc) != (void *)destroy)
        type = PyType_GetSlot(type, Py_tp_base);
    return PyType_GetModuleState(type);
}

static uint32_t flag_if(int is_set, uint32_t flag) {
    return is_set ? flag : 0;
}

static bool parse_arguments(PyObject *arguments, PyObject *keywords, PyObject **patterns,
                            hf_options *options) {
    static char *names[] = {"patterns",   "edits",      "mismatches",     "ignore_case",
                            "whole_word", "whole_line", "overlap",        "all_ends",
                            "dna",        "strand",     "ambiguous_text", "exact_start",
                            "exact_end",  "wildcard",   "engine",         "memory_limit",
                            NULL};
    int ignore_case, whole_word, whole_line, overlap, all_ends, dna, strands, ambiguous_text;
    const char *engine;
    unsigned long long memory_limit;
    if (!PyArg_ParseTupleAndKeywords(
            arguments, keywords, "O!IIppppppipIIIsK:Matcher", names, &PyTuple_Type, patterns,
            &options->max_edits, &options->max_mismatches, &ignore_case, &whole_word, &whole_line,
            &overlap, &all_ends, &dna, &strands, &ambiguous_text, &options->exact_start,
            &options->exact_end, &options->wildcard, &engine, &memory_limit))
        return false;

    /* A whole line is whole words too. */
    options->flags = flag_if(ignore_case, HF_IGNORE_CASE) | flag_if(all_ends, HF_ALL_ENDS) |
                     flag_if(whole_word && !whole_line, HF_WHOLE_WORD) |
                     flag_if(whole_line, HF_WHOLE_RECORD) |
                     flag_if(ambiguous_text, HF_AMBIGUOUS_TEXT);
    options->report = overlap ? HF_EVERY_HIT : HF_NO_OVERLAP;
    options->strands = (hf_strands)strands;
    options->memory_limit = memory_limit;
    if (dna) options->units = HF_DNA;
    return engine_named(engine, &options->engine);
}

static PyObject *construct(PyTypeObject *type, PyObject *arguments, PyObject *keywords) {
    PyObject *patterns;
    hf_options options = HF_OPTIONS_INIT;
    if (!parse_arguments(arguments, keywords, &patterns, &options)) return NULL;

    /* The object is made last, so that not even a subclass's __del__ can meet a half-made one. */
    compiled c = {.state = state_of_class(type)};
    allocfunc allocate = PyType_GetSlot(type, Py_tp_alloc);
    PyObject *self = c.state && compile_patterns(&c, patterns, options) ? allocate(type, 0) : NULL;
    if (self)
        ((matcher_object *)self)->patterns = c;
    else
        compiled_free(&c);
    return self;
}

/* ---- Methods ---- */

static bool search(matcher_object *self, PyObject *object, scan_goal goal, findings *found) {
    compiled *c = &self->patterns;
    haystack text;
    if (!haystack_open(&text, c->state, object, c->kind, "a text for these patterns")) return false;
    bool is_searched = scan_text(c, &text, goal, c->memory_form.options.report, found);
    haystack_close(&text);
    return is_searched;
}

static PyObject *find_all(matcher_object *self, PyObject *text) {
    findings found;
    if (!search(self, text, WANTS_EVERY_HIT, &found)) return NULL;
    return hit_list_new(self->patterns.state, found.rows, found.count);
}

static PyObject *find(matcher_object *self, PyObject *text) {
    findings found;
    if (!search(self, text, WANTS_FIRST_HIT, &found)) return NULL;
    if (found.count == 0) return Py_NewRef(Py_None);
    PyObject *hit = hit_new(self->patterns.state, found.rows);
    free(found.rows);
    return hit;
}

static PyObject *count(matcher_object *self, PyObject *text) {
    findings found;
    if (!search(self, text, WANTS_COUNT, &found)) return NULL;
    return PyLong_FromSize_t(found.count);
}

static PyObject *count_in_each(matcher_object *self, PyObject *texts) {
    return count_each(&self->patterns, texts);
}

static PyObject *replace(matcher_object *self, replacement_rule rule, PyObject *const *arguments,
                         Py_ssize_t given) {
    if (given != 2) return PyErr_Format(PyExc_TypeError, "replacing takes a text and what is new");
    return replace_hits(&self->patterns, arguments[0], rule, arguments[1]);
}

static PyObject *replace_by_text(matcher_object *self, PyObject *const *arguments,
                                 Py_ssize_t given) {
    return replace(self, BY_ONE_TEXT, arguments, given);
}

static PyObject *replace_by_pattern(matcher_object *self, PyObject *const *arguments,
                                    Py_ssize_t given) {
    return replace(self, BY_PATTERN, arguments, given);
}

static PyObject *replace_by_function(matcher_object *self, PyObject *const *arguments,
                                     Py_ssize_t given) {
    return replace(self, BY_FUNCTION, arguments, given);
}

static PyObject *get_patterns(matcher_object *self, void *Py_UNUSED(closure)) {
    return Py_NewRef(self->patterns.patterns);
}

/* ---- The type ---- */

static PyMethodDef methods[] = {
    {"find_all", AS_METHOD(find_all), METH_O,
     "find_all($self, text, /)\n--\n\n"
     "Every hit in the text, ordered by start, end, pattern and strand."},
    {"find", AS_METHOD(find), METH_O,
     "find($self, text, /)\n--\n\n"
     "The first hit of find_all, or None. The search ends there."},
    {"count", AS_METHOD(count), METH_O,
     "count($self, text, /)\n--\n\n"
     "The number of hits in the text, which are not kept."},
    {"count_each", AS_METHOD(count_in_each), METH_O,
     "count_each($self, texts, /)\n--\n\n"
     "A list of the number of hits in each text of an iterable.\n\n"
     "For short texts this is much faster than a call of count for each."},
    {"_replace_by_text", AS_METHOD(replace_by_text), METH_FASTCALL,
     "_replace_by_text($self, text, new, /)\n--\n\n"},
    {"_replace_by_pattern", AS_METHOD(replace_by_pattern), METH_FASTCALL,
     "_replace_by_pattern($self, text, new, /)\n--\n\n"},
    {"_replace_by_function", AS_METHOD(replace_by_function), METH_FASTCALL,
     "_replace_by_function($self, text, new, /)\n--\n\n"},
    {0},
};

static PyGetSetDef properties[] = {
    {.name = "patterns",
     .get = (getter)(void (*)(void))get_patterns,
     .doc = "A tuple of the patterns, which Hit.pattern indexes."},
    {0},
};

static PyType_Slot slots[] = {
    {Py_tp_doc, "The compiled part of hayfork.Matcher."},
    {Py_tp_new, construct},
    {Py_tp_dealloc, destroy},
    {Py_tp_methods, methods},
    {Py_tp_getset, properties},
    {0},
};

/* It has its public subclass's name, which Python's errors about a method's arguments show. */
PyType_Spec matcher_spec = {
    .name = "hayfork._hayfork.Matcher",
    .basicsize = sizeof(matcher_object),
    .flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_IMMUTABLETYPE | Py_TPFLAGS_BASETYPE,
    .slots = slots,
};
