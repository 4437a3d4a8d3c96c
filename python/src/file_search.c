#include "file_search.h"

#include "errors.h"
#include "file_rows.h"
#include "matcher.h"
#include "pace.h"
#include "pattern_list.h"

#include <unistd.h>

/* The file layer judges its doubts by no more of the patterns than this. */
enum { DOUBTED_PATTERN_BYTES = 64 << 10 };

typedef struct {
    PyObject ob_base;
    hit_search *search; /* NULL once it is closed */
    pid_t owner;        /* the process that has its threads; 0 until they are started */
    bool is_busy;       /* a thread is in a call, perhaps without the GIL */
    row_rules rows;
    PyObject *problem_type; /* called to make the item for a problem */

    /* What the search points to. */
    PyObject *matcher;
    char *path, *encoding_name, *temporary_folder;
    input_spec root;
    encoding declared;
} file_search_object;

/* ---- Ending ---- */

static bool is_inherited(const file_search_object *self) {
    return self->owner != 0 && self->owner != getpid();
}

/* After a fork the child has none of the search's threads, and its locks may be held for ever. So
 * there the search is left alone. */
static void end_search(file_search_object *self) {
    hit_search *search = self->search;
    self->search = NULL;
    if (!search || is_inherited(self)) return;

    PyThreadState *thread = PyEval_SaveThread();
    hit_search_free(search);
    PyEval_RestoreThread(thread);
}

/* There is no tp_clear: the search needs the matcher to its end. A cycle through this object also
 * passes through a generator or a dictionary, where it can be broken. */
static int traverse(file_search_object *self, visitproc visit, void *arg) {
    Py_VISIT(Py_TYPE((PyObject *)self));
    Py_VISIT(self->matcher);
    Py_VISIT(self->problem_type);
    Py_VISIT(self->rows.type);
    Py_VISIT(self->rows.labels);
    Py_VISIT(self->rows.repeats);
    return 0;
}

static void destroy(file_search_object *self) {
    PyTypeObject *type = Py_TYPE((PyObject *)self);
    PyObject_GC_UnTrack(self);
    end_search(self);

    free(self->path);
    free(self->encoding_name);
    free(self->temporary_folder);
    Py_XDECREF(self->matcher);
    Py_XDECREF(self->problem_type);
    Py_XDECREF(self->rows.type);
    Py_XDECREF(self->rows.labels);
    Py_XDECREF(self->rows.repeats);
    PyObject_GC_Del(self);
    Py_DECREF(type);
}

/* ---- Beginning ---- */

typedef struct {
    PyObject *matcher, *row_type, *problem_type, *labels, *repeats;
    const char *path, *encoding;
    int raw, archives, sequences, circular;
    Py_ssize_t threads;
} request;

static bool parse_request(const module_state *state, PyObject *arguments, PyObject *keywords,
                          request *r) {
    static char *names[] = {"matcher",  "path",     "row_type", "problem_type", "labels",
                            "repeats",  "encoding", "raw",      "archives",     "sequences",
                            "circular", "threads",  NULL};
    if (!PyArg_ParseTupleAndKeywords(
            arguments, keywords, "O!yO!OO!O!zppppn:FileSearch", names, state->types[TYPE_MATCHER],
            &r->matcher, &r->path, &PyType_Type, &r->row_type, &r->problem_type, &PyTuple_Type,
            &r->labels, &PyFrozenSet_Type, &r->repeats, &r->encoding, &r->raw, &r->archives,
            &r->sequences, &r->circular, &r->threads))
        return false;
    if (PyType_IsSubtype((PyTypeObject *)r->row_type, &PyTuple_Type)) return true;
    return raise_wrong_type("row_type", "a subclass of tuple", r->row_type);
}

/* NULL stays NULL. */
static bool copy_string(const char *string, char **copy) {
    *copy = string ? strdup(string) : NULL;
    return *copy || !string || raise_no_memory();
}

static bool keep_request(file_search_object *self, const request *r) {
    self->matcher = Py_NewRef(r->matcher);
    self->problem_type = Py_NewRef(r->problem_type);
    self->rows = (row_rules){
        .type = Py_NewRef(r->row_type),
        .labels = Py_NewRef(r->labels),
        .repeats = Py_NewRef(r->repeats),
        .content = r->sequences ? CONTENT_SEQUENCES : CONTENT_TEXT,
        .match_is_bytes = ((matcher_object *)r->matcher)->patterns.kind == KIND_BYTES,
    };

    const char *folder = getenv("TMPDIR");
    return copy_string(r->path, &self->path) && copy_string(r->encoding, &self->encoding_name) &&
           copy_string(folder && *folder ? folder : NULL, &self->temporary_folder);
}

static bool raise_bad_request(const problem *failure) {
    if (failure->kind == PROBLEM_MEMORY) return raise_no_memory();
    PyErr_Format(failure->kind == PROBLEM_SYSTEM ? PyExc_OSError : PyExc_ValueError, "%s",
                 failure->text);
    return false;
}

/* Only the start of a long list is spelled out, or searching a small file would take longer. */
static bool ask_for_doubts(hit_search *search, const compiled *c) {
    Py_ssize_t count = 0;
    for (Py_ssize_t size = 0; count < PyTuple_Size(c->patterns) && size < DOUBTED_PATTERN_BYTES;)
        size += PyObject_Length(PyTuple_GetItem(c->patterns, count++));
    PyObject *first = PyTuple_GetSlice(c->patterns, 0, count);
    if (!first) return false;

    pattern_list list;
    bool is_open = pattern_list_open(&list, c->state, first, &c->file_form.options);
    if (is_open)
        hit_search_doubt(search, (doubt_rules){.patterns = list.at, .pattern_count = list.count});
    pattern_list_close(&list);
    Py_DECREF(first);
    return is_open;
}

static bool prepare_search(file_search_object *self, const request *r) {
    compiled *c = &((matcher_object *)self->matcher)->patterns;
    if (c->spelling.stand_ins != NO_STAND_INS) {
        PyErr_SetString(PyExc_ValueError, "a pattern has a lone surrogate, which no file can hold; "
                                          "to find invalid bytes, give the patterns as bytes");
        return false;
    }
    const compiled_form *form = ensure_file_form(c);
    if (!form) return false;

    problem failure;
    if (self->encoding_name && !encoding_named(self->encoding_name, &self->declared, &failure))
        return raise_bad_request(&failure);

    self->root = (input_spec){.kind = INPUT_PATH, .name = self->path};
    search_config config = {
        .inputs = {.roots = &self->root,
                   .root_count = 1,
                   .directories = WALK_RECURSES,
                   .enters_archives = r->archives},
        .reading = {.unpacks = !r->raw,
                    .reads_marks = !r->raw,
                    .keeps_utf8_mark = c->keeps_utf8_mark && !r->sequences,
                    .guesses_utf16 = !r->raw,
                    .declared = self->encoding_name ? &self->declared : NULL},
        .match = {.matcher = form->matcher,
                  .options = &form->options,
                  .report = form->options.report},
        .content = self->rows.content,
        .sequences = {.is_circular = r->circular},
        .threads = (size_t)r->threads,
        .temporary_folder = self->temporary_folder,
    };
    self->search = hit_search_new(&config, &failure);
    return self->search ? ask_for_doubts(self->search, c) : raise_bad_request(&failure);
}

static PyObject *construct(PyTypeObject *type, PyObject *arguments, PyObject *keywords) {
    request r;
    const module_state *state = PyType_GetModuleState(type);
    if (!state || !parse_request(state, arguments, keywords, &r)) return NULL;

    file_search_object *self = (file_search_object *)PyType_GenericAlloc(type, 0);
    if (self && !(keep_request(self, &r) && prepare_search(self, &r))) Py_CLEAR(self);
    return (PyObject *)self;
}

/* ---- Pulling ---- */

/* The file layer says what it has seen, and leaves what to do about it to its host. */
static const char *remedy_for(problem_kind kind) {
    switch (kind) {
    case WARNING_ARCHIVE: return "; archives=True searches its members";
    case WARNING_NOT_UTF8: return "; name its encoding with encoding=";
    case WARNING_OTHER_NORMAL_FORM: return "; unicodedata.normalize gives the patterns that form";
    case WARNING_BASES_AS_TEXT: return "; a Matcher with dna=True searches its sequences";
    case WARNING_PROTEIN_AS_TEXT: return "; sequences=True searches its sequences";
    case WARNING_NOT_BASES: return "; for proteins use sequences=True, without dna";
    default: return "";
    }
}

static PyObject *describe_problem(const file_search_object *self, const hit_batch *batch) {
    const problem *p = batch->problem;
    if (p->kind == PROBLEM_MEMORY) return PyErr_NoMemory();

    PyObject *file = batch->input ? PyUnicode_DecodeFSDefault(batch->input) : Py_NewRef(Py_None);
    if (!file) return NULL;
    PyObject *message = PyUnicode_FromFormat("%s%s", p->text, remedy_for(p->kind));
    return PyObject_CallFunction(self->problem_type, "OiNN",
                                 problem_is_warning(p) ? Py_True : Py_False, p->error_number,
                                 message, file);
}

/* NULL without an exception at the end. */
static PyObject *pull(file_search_object *self) {
    hit_batch batch;
    pull_result result = PULL_NOT_YET;
    while (result == PULL_NOT_YET) {
        /* A signal's handler is Python code, and may even fork. */
        if (PyErr_CheckSignals() < 0) return NULL;
        if (is_inherited(self))
            return PyErr_Format(PyExc_RuntimeError,
                                "a search that began before a fork cannot go on in the child");
        self->owner = getpid();

        PyThreadState *thread = PyEval_SaveThread();
        result = hit_search_next(self->search, SIGNAL_INTERVAL, &batch);
        PyEval_RestoreThread(thread);
    }

    PyObject *item = NULL;
    if (batch.problem)
        item = describe_problem(self, &batch);
    else if (result == PULL_BATCH)
        item = rows_of_batch(&self->rows, &batch);
    if (result != PULL_BATCH) end_search(self);
    return item;
}

static PyObject *raise_busy(void) {
    return PyErr_Format(PyExc_ValueError, "the search is already in use");
}

static PyObject *next_item(file_search_object *self) {
    if (self->is_busy) return raise_busy();
    if (!self->search) return NULL;
    self->is_busy = true;
    PyObject *item = pull(self);
    self->is_busy = false;
    return item;
}

static PyObject *close_search(file_search_object *self, PyObject *Py_UNUSED(nothing)) {
    if (self->is_busy) return raise_busy();
    end_search(self);
    return Py_NewRef(Py_None);
}

static PyObject *knows_encoding(PyObject *Py_UNUSED(nothing), PyObject *argument) {
    const char *name;
    if (!PyArg_Parse(argument, "s", &name)) return NULL;
    encoding found;
    problem failure;
    return PyBool_FromLong(encoding_named(name, &found, &failure));
}

/* ---- The type ---- */

static PyMethodDef methods[] = {
    {"close", AS_METHOD(close_search), METH_NOARGS,
     "close($self, /)\n--\n\nStops the search, and waits for its threads."},
    {"knows_encoding", AS_METHOD(knows_encoding), METH_O | METH_STATIC,
     "knows_encoding(name, /)\n--\n\nWhether a search can take this as its encoding."},
    {0},
};

static PyType_Slot slots[] = {
    {Py_tp_doc, "The batches of hits, and the problems, of a search in a file or directory."},
    {Py_tp_new, construct},
    {Py_tp_dealloc, destroy},
    {Py_tp_traverse, traverse},
    {Py_tp_methods, methods},
    {Py_tp_iter, PyObject_SelfIter},
    {Py_tp_iternext, next_item},
    {0},
};

PyType_Spec file_search_spec = {
    .name = "hayfork._hayfork.FileSearch",
    .basicsize = sizeof(file_search_object),
    .flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_IMMUTABLETYPE | Py_TPFLAGS_HAVE_GC,
    .slots = slots,
};
