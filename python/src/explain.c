#include "explain.h"

#include "errors.h"
#include "lesson/lesson.h"
#include "lesson/render/render.h"
#include "pattern_list.h"

static bool raise_lesson_error(const lesson_error *error, PyObject *patterns) {
    if (error->status == LESSON_NO_MEMORY) return raise_no_memory();
    if (error->status == LESSON_REFUSED) return raise_refusal(&error->refusal, patterns);
    PyErr_Format(PyExc_ValueError, "%s", error->message);
    return false;
}

static PyObject *teach(const lesson_config *config, PyObject *patterns) {
    lesson *l;
    lesson_error error;
    char *text = NULL, *page = NULL;

    PyThreadState *thread = PyEval_SaveThread();
    bool is_written = lesson_build(config, &l, &error) == LESSON_OK &&
                      lesson_render(l, LESSON_AS_TEXT, &text, &error) == LESSON_OK &&
                      lesson_render(l, LESSON_AS_HTML, &page, &error) == LESSON_OK;
    lesson_free(l);
    PyEval_RestoreThread(thread);

    PyObject *both = is_written ? Py_BuildValue("(ss)", text, page) : NULL;
    if (!is_written) raise_lesson_error(&error, patterns);
    free(text);
    free(page);
    return both;
}

static bool check_no_surrogates(const pattern_list *list) {
    if (list->stand_ins == NO_STAND_INS) return true;
    PyErr_SetString(PyExc_ValueError, "a pattern has a lone surrogate, which cannot be shown");
    return false;
}

/* The text and the alphabet come as bytes or None, in UTF-8 if the patterns are str. */
PyObject *explain(PyObject *module, PyObject *arguments, PyObject *keywords) {
    static char *names[] = {"patterns",   "text",    "alphabet", "engine",    "edits",
                            "mismatches", "overlap", "all_ends", "one_based", NULL};
    PyObject *given;
    const char *text, *alphabet, *engine;
    Py_ssize_t text_size, alphabet_size;
    int overlap, all_ends, one_based;
    lesson_config config = {0};
    if (!PyArg_ParseTupleAndKeywords(arguments, keywords, "O!z#z#sIIppp:explain", names,
                                     &PyTuple_Type, &given, &text, &text_size, &alphabet,
                                     &alphabet_size, &engine, &config.max_edits,
                                     &config.max_mismatches, &overlap, &all_ends, &one_based))
        return NULL;
    config.compare_engines = strcmp(engine, "all") == 0;
    if (!config.compare_engines && !engine_named(engine, &config.engine)) return NULL;

    const module_state *state = PyModule_GetState(module);
    text_kind kind;
    PyObject *patterns = freeze_patterns(state, given, &kind);
    if (!patterns) return NULL;

    pattern_list list;
    PyObject *both = NULL;
    if (pattern_list_open(&list, state, patterns, &(hf_options)HF_OPTIONS_INIT) &&
        check_no_surrogates(&list)) {
        config.patterns = list.at;
        config.pattern_count = list.count;
        config.text = (hf_pattern){.data = text, .size = (size_t)text_size};
        config.alphabet = (hf_pattern){.data = alphabet, .size = (size_t)alphabet_size};
        config.units = kind == KIND_BYTES ? HF_BYTES : HF_UTF8;
        config.no_overlap = !overlap;
        config.all_ends = all_ends;
        config.one_based = one_based;
        both = teach(&config, patterns);
    }
    pattern_list_close(&list);
    Py_DECREF(patterns);
    return both;
}
