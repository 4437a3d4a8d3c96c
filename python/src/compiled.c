#include "compiled.h"

#include "errors.h"
#include "pattern_list.h"

/* Patterns that compile too quickly for other threads to gain from the GIL. */
enum { FEW_PATTERNS = 16, FEW_BYTES = 1024 };

static bool is_quick_to_compile(const pattern_list *list) {
    if (list->count > FEW_PATTERNS) return false;
    size_t total = 0;
    for (size_t i = 0; i < list->count; i++) total += list->at[i].size;
    return total <= FEW_BYTES;
}

static bool compile_form(const compiled *c, const pattern_list *list, compiled_form *form) {
    hf_error error;
    PyThreadState *thread = is_quick_to_compile(list) ? NULL : PyEval_SaveThread();
    hf_status status = hf_compile(list->at, list->count, &form->options, &form->matcher, &error);
    if (thread) PyEval_RestoreThread(thread);
    return status == HF_OK || raise_refusal(&error, c->patterns);
}

/* The command's rules: a CR before the newline is no error and no part of a whole line, and
 * patterns with a newline are what --multiline is for. */
static hf_options options_for_files(hf_options options, const pattern_list *list) {
    bool has_errors = options.max_edits > 0 || options.max_mismatches > 0;
    bool minds_cr = has_errors || options.flags & HF_WHOLE_RECORD;
    options.separator = '\n';
    if (minds_cr && options.units != HF_DNA) options.flags |= HF_CRLF;
    if (list->has_newline) options.flags |= HF_CROSS_RECORDS;
    return options;
}

/* An error or a wildcard may stand for a newline in memory, but not in a file. Exact patterns have
 * neither, and whole lines end at newlines in memory too. */
static bool needs_separate_forms(const hf_options *options) {
    return !matches_exactly(options) && !(options->flags & HF_WHOLE_RECORD);
}

/* The form for files, if it is another, is left to ensure_file_form. */
static bool compile_memory_form(compiled *c, const pattern_list *list, hf_options options) {
    c->spelling = (spelling_rules){.stand_ins = list->stand_ins, .is_dna = options.units == HF_DNA};
    c->keeps_utf8_mark = list->has_leading_mark && !(options.flags & HF_WHOLE_RECORD);
    c->file_form.options = options_for_files(options, list);

    if (needs_separate_forms(&options)) {
        c->memory_form.options = options;
        return compile_form(c, list, &c->memory_form);
    }
    if (!compile_form(c, list, &c->file_form)) return false;
    c->memory_form = c->file_form;
    return true;
}

bool compile_patterns(compiled *c, PyObject *patterns, hf_options options) {
    c->patterns = freeze_patterns(c->state, patterns, &c->kind);
    if (!c->patterns) return false;
    if (options.units != HF_DNA) options.units = c->kind == KIND_BYTES ? HF_BYTES : HF_UTF8;

    pattern_list list;
    bool is_compiled = pattern_list_open(&list, c->state, c->patterns, &options) &&
                       compile_memory_form(c, &list, options);
    pattern_list_close(&list);
    return is_compiled;
}

const compiled_form *ensure_file_form(compiled *c) {
    if (c->file_form.matcher) return &c->file_form;

    compiled_form form = {.options = c->file_form.options};
    pattern_list list;
    bool is_compiled = pattern_list_open(&list, c->state, c->patterns, &form.options) &&
                       compile_form(c, &list, &form);
    pattern_list_close(&list);
    if (!is_compiled) return NULL;

    /* Another thread may have done the same meanwhile. */
    if (c->file_form.matcher)
        hf_matcher_free(form.matcher);
    else
        c->file_form.matcher = form.matcher;
    return &c->file_form;
}

bool newline_parts_texts(const compiled *c) {
    const hf_options *options = &c->memory_form.options;
    return options->separator == '\n' && !(options->flags & (HF_CROSS_RECORDS | HF_CRLF));
}

void compiled_free(compiled *c) {
    hf_stream_free(c->spare_stream);
    if (c->file_form.matcher != c->memory_form.matcher) hf_matcher_free(c->file_form.matcher);
    hf_matcher_free(c->memory_form.matcher);
    Py_XDECREF(c->patterns);
}
