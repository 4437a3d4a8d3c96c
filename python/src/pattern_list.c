#include "pattern_list.h"

#include "common/utf8.h"
#include "errors.h"

/* Unicode assigns nothing in planes 4 to 13, so they have no letters and no case. */
enum { FIRST_UNASSIGNED = 0x40000, UNASSIGNED_BLOCKS = (0xE0000 - 0x40000) / SURROGATE_COUNT };

/* ---- Freezing ---- */

static PyObject *freeze_one(const module_state *state, PyObject *pattern, text_kind kind,
                            Py_ssize_t index) {
    if (kind == KIND_STR && PyUnicode_Check(pattern)) return PyUnicode_FromObject(pattern);
    if (kind == KIND_BYTES && PyBytes_CheckExact(pattern)) return Py_NewRef(pattern);

    char what[sizeof "pattern 9223372036854775807, like the first,"];
    PyOS_snprintf(what, sizeof what, "pattern %zd%s", index, index > 0 ? ", like the first," : "");

    haystack text;
    if (!haystack_open(&text, state, pattern, index > 0 ? kind : KIND_EITHER, what)) return NULL;
    PyObject *copy = PyBytes_FromStringAndSize((const char *)text.bytes, (Py_ssize_t)text.length);
    haystack_close(&text);
    return copy;
}

PyObject *freeze_patterns(const module_state *state, PyObject *given, text_kind *kind) {
    Py_ssize_t count = PyTuple_Size(given);
    *kind = KIND_EITHER;
    if (count > 0) *kind = PyUnicode_Check(PyTuple_GetItem(given, 0)) ? KIND_STR : KIND_BYTES;

    /* Nearly always they are frozen already. */
    PyTypeObject *plain = *kind == KIND_STR ? &PyUnicode_Type : &PyBytes_Type;
    Py_ssize_t plain_count = 0;
    while (plain_count < count && Py_TYPE(PyTuple_GetItem(given, plain_count)) == plain)
        plain_count++;
    if (plain_count == count && PyTuple_CheckExact(given)) return Py_NewRef(given);

    PyObject *frozen = PyTuple_New(count);
    for (Py_ssize_t i = 0; frozen && i < count; i++) {
        PyObject *pattern = freeze_one(state, PyTuple_GetItem(given, i), *kind, i);
        if (!pattern || PyTuple_SetItem(frozen, i, pattern) < 0) Py_CLEAR(frozen);
    }
    return frozen;
}

/* ---- Lone surrogates ---- */

static void mark_block(bool is_used[UNASSIGNED_BLOCKS], Py_UCS4 code) {
    Py_UCS4 block = (code - FIRST_UNASSIGNED) / SURROGATE_COUNT;
    if (block < UNASSIGNED_BLOCKS) is_used[block] = true;
}

static bool choose_stand_ins(pattern_list *list, PyObject *frozen, const hf_options *options) {
    if (matches_exactly(options)) {
        list->stand_ins = FIRST_SURROGATE;
        return true;
    }

    bool is_used[UNASSIGNED_BLOCKS] = {0};
    mark_block(is_used, options->wildcard);
    for (size_t i = 0; i < list->count; i++) {
        PyObject *pattern = PyTuple_GetItem(frozen, (Py_ssize_t)i);
        for (Py_ssize_t at = PyUnicode_GetLength(pattern); at-- > 0;)
            mark_block(is_used, PyUnicode_ReadChar(pattern, at));
    }

    for (Py_UCS4 block = 0; block < UNASSIGNED_BLOCKS; block++) {
        if (is_used[block]) continue;
        list->stand_ins = FIRST_UNASSIGNED + block * SURROGATE_COUNT;
        return true;
    }
    PyErr_SetString(PyExc_ValueError,
                    "with errors or a wildcard, patterns cannot have both lone surrogates and "
                    "unassigned code points from all over planes 4 to 13");
    return false;
}

static PyObject *spell_with_stand_ins(PyObject *pattern, Py_UCS4 stand_ins) {
    size_t length = (size_t)PyUnicode_GetLength(pattern);
    Py_UCS4 *codes = malloc(length * (sizeof *codes + UTF8_MAX_SIZE));
    if (!codes) return PyErr_NoMemory();

    PyObject *spelling = NULL;
    if (copy_code_points(pattern, 0, length, codes)) {
        uint8_t *bytes = (uint8_t *)(codes + length);
        spelling_rules rules = {.stand_ins = stand_ins};
        size_t size = spell_code_points(rules, codes, length, bytes);
        spelling = PyBytes_FromStringAndSize((const char *)bytes, (Py_ssize_t)size);
    }
    free(codes);
    return spelling;
}

/* ---- The list ---- */

/* Stand-ins are chosen at the first surrogate. They change the spelling of no earlier pattern. */
static PyObject *spell_wide(pattern_list *list, PyObject *pattern, PyObject *frozen,
                            const hf_options *options) {
    if (list->stand_ins == NO_STAND_INS) {
        PyObject *utf8 = PyUnicode_AsUTF8String(pattern);
        if (utf8 || !PyErr_ExceptionMatches(PyExc_UnicodeEncodeError)) return utf8;
        PyErr_Clear();
        if (!choose_stand_ins(list, frozen, options)) return NULL;
    }
    return spell_with_stand_ins(pattern, list->stand_ins);
}

/* The list takes over the spelling, which may be NULL after an error. */
static bool keep_spelling(pattern_list *list, PyObject *spelling, hf_pattern *pattern) {
    if (!spelling) return false;
    *pattern =
        (hf_pattern){.data = PyBytes_AsString(spelling), .size = (size_t)PyBytes_Size(spelling)};
    bool is_kept = PyList_Append(list->spellings, spelling) == 0;
    Py_DECREF(spelling);
    return is_kept;
}

static bool begins_with_mark(hf_pattern pattern) {
    static const uint8_t mark[] = {0xEF, 0xBB, 0xBF};
    return pattern.size >= sizeof mark && memcmp(pattern.data, mark, sizeof mark) == 0;
}

bool pattern_list_open(pattern_list *list, const module_state *state, PyObject *frozen,
                       const hf_options *options) {
    *list = (pattern_list){.count = (size_t)PyTuple_Size(frozen), .spellings = PyList_New(0)};
    list->at = malloc(max_size(list->count, 1) * sizeof *list->at);
    if (!list->at || !list->spellings) return raise_no_memory();

    for (size_t i = 0; i < list->count; i++) {
        /* Plain str and bytes leave nothing to close. */
        haystack text;
        PyObject *object = PyTuple_GetItem(frozen, (Py_ssize_t)i);
        if (!haystack_open(&text, state, object, KIND_EITHER, "a pattern")) return false;
        assert(!text.buffer.obj);

        hf_pattern *pattern = &list->at[i];
        if (text.bytes)
            *pattern = (hf_pattern){.data = text.bytes, .size = text.length};
        else if (!keep_spelling(list, spell_wide(list, object, frozen, options), pattern))
            return false;
        if (memchr(pattern->data, '\n', pattern->size)) list->has_newline = true;
        if (begins_with_mark(*pattern)) list->has_leading_mark = true;
    }
    return true;
}

void pattern_list_close(pattern_list *list) {
    free(list->at);
    Py_XDECREF(list->spellings);
}
