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
static hf_options options_for_lines(hf_options options, const pattern_list *list) {
    bool has_errors = options.max_edits > 0 || options.max_mismatches > 0;
    bool minds_cr = has_errors || options.flags & HF_WHOLE_RECORD;
    options.separator = '\n';
    if (minds_cr && options.units != HF_DNA) options.flags |= HF_CRLF;
    if (list->has_newline) options.flags |= HF_CROSS_RECORDS;
    return options;
}

static bool compile_first_form(compiled *c, const pattern_list *list, hf_options options) {
    c->spelling = (spelling_rules){.stand_ins = list->stand_ins, .is_dna = options.units == HF_DNA};
    c->seeks_mark = list->has_leading_mark && !(options.flags & HF_WHOLE_RECORD);
    c->for_lines.options = options_for_lines(options, list);

    bool one_serves_both = matches_exactly(&options) || options.flags & HF_WHOLE_RECORD;
    c->for_memory.options = one_serves_both ? c->for_lines.options : options;
    if (!compile_form(c, list, &c->for_memory)) return false;
    if (one_serves_both) c->for_lines.matcher = c->for_memory.matcher;
    return true;
}

bool compile_patterns(compiled *c, PyObject *patterns, hf_options options) {
    c->patterns = freeze_patterns(c->state, patterns, &c->kind);
    if (!c->patterns) return false;
    if (options.units != HF_DNA) options.units = c->kind == KIND_BYTES ? HF_BYTES : HF_UTF8;

    pattern_list list;
    bool is_compiled = pattern_list_open(&list, c->state, c->patterns, &options) &&
                       compile_first_form(c, &list, options);
    pattern_list_close(&list);
    return is_compiled;
}

const compiled_form *form_for_lines(compiled *c) {
    if (c->for_lines.matcher) return &c->for_lines;

    compiled_form form = {.options = c->for_lines.options};
    pattern_list list;
    bool is_compiled = pattern_list_open(&list, c->state, c->patterns, &form.options) &&
                       compile_form(c, &list, &form);
    pattern_list_close(&list);
    if (!is_compiled) return NULL;

    /* Another thread may have done the same meanwhile. */
    if (c->for_lines.matcher)
        hf_matcher_free(form.matcher);
    else
        c->for_lines.matcher = form.matcher;
    return &c->for_lines;
}

bool newline_parts_texts(const compiled *c) {
    const hf_options *options = &c->for_memory.options;
    return options->separator == '\n' && !(options->flags & (HF_CROSS_RECORDS | HF_CRLF));
}

void compiled_free(compiled *c) {
    hf_stream_free(c->spare_stream);
    if (c->for_lines.matcher != c->for_memory.matcher) hf_matcher_free(c->for_lines.matcher);
    hf_matcher_free(c->for_memory.matcher);
    Py_XDECREF(c->patterns);
}
