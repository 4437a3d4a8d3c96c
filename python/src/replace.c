/* All hits are found first, so that no Python code runs within the library. The result is then
 * joined from the pieces between them and their replacements. */
#include "replace.h"

#include "errors.h"
#include "scan.h"

enum { HITS_BETWEEN_SIGNALS = 1 << 16 };

typedef struct {
    const compiled *patterns;
    const haystack *text;
    replacement_rule rule;
    PyObject *with;
} replacement;

/* A plain str or bytes, whichever the text is. */
static PyObject *as_piece(const replacement *r, PyObject *object) {
    haystack piece;
    text_kind kind = r->text->is_str ? KIND_STR : KIND_BYTES;
    if (!haystack_open(&piece, r->patterns->state, object, kind, "a replacement in this text"))
        return NULL;

    PyObject *plain =
        piece.is_str || PyBytes_CheckExact(object)
            ? Py_NewRef(object)
            : PyBytes_FromStringAndSize((const char *)piece.bytes, (Py_ssize_t)piece.length);
    haystack_close(&piece);
    return plain;
}

/* The items of a sequence are checked only when they are used: it may be long, and the text short.
 */
static bool check_replacement(const replacement *r) {
    if (r->rule == BY_FUNCTION) return true;
    if (r->rule == BY_ONE_TEXT) {
        PyObject *piece = as_piece(r, r->with);
        Py_XDECREF(piece);
        return piece != NULL;
    }

    Py_ssize_t given = PySequence_Size(r->with), needed = PyTuple_Size(r->patterns->patterns);
    if (given >= 0 && given != needed)
        PyErr_Format(PyExc_ValueError, "new must have one item for each pattern: %zd, not %zd",
                     needed, given);
    return given == needed;
}

static PyObject *piece_for_hit(const replacement *r, const hit_row *row) {
    if (r->rule == BY_ONE_TEXT) return as_piece(r, r->with);

    PyObject *chosen;
    if (r->rule == BY_PATTERN) {
        chosen = PySequence_GetItem(r->with, row->pattern);
    } else {
        PyObject *hit = hit_new(r->patterns->state, row);
        chosen = hit ? PyObject_CallFunctionObjArgs(r->with, hit, NULL) : NULL;
        Py_XDECREF(hit);
    }
    PyObject *piece = chosen ? as_piece(r, chosen) : NULL;
    Py_XDECREF(chosen);
    return piece;
}

static PyObject *piece_of_text(const haystack *text, Py_ssize_t from, Py_ssize_t to) {
    if (text->is_str) return PyUnicode_Substring(text->object, from, to);
    return PyBytes_FromStringAndSize((const char *)text->bytes + from, to - from);
}

/* Takes over the piece, which may be NULL after an error. */
static bool add_piece(PyObject *pieces, PyObject *piece) {
    bool is_added = piece && PyList_Append(pieces, piece) == 0;
    Py_XDECREF(piece);
    return is_added;
}

static bool gather_pieces(const replacement *r, const findings *found, PyObject *pieces) {
    Py_ssize_t done = 0;
    for (size_t i = 0; i < found->count; i++) {
        const hit_row *row = &found->rows[i];
        assert(row->start >= done);
        if (!add_piece(pieces, piece_of_text(r->text, done, row->start)) ||
            !add_piece(pieces, piece_for_hit(r, row)))
            return false;
        done = row->end;
        if (i % HITS_BETWEEN_SIGNALS == 0 && PyErr_CheckSignals() < 0) return false;
    }
    return add_piece(pieces, piece_of_text(r->text, done, (Py_ssize_t)r->text->length));
}

static PyObject *join(const haystack *text, PyObject *pieces) {
    PyObject *nothing = piece_of_text(text, 0, 0);
    if (!nothing) return NULL;
    PyObject *joined = text->is_str ? PyUnicode_Join(nothing, pieces)
                                    : PyObject_CallMethod(nothing, "join", "O", pieces);
    Py_DECREF(nothing);
    return joined;
}

static PyObject *rewrite(const replacement *r, const findings *found) {
    if (found->count == 0) return piece_of_text(r->text, 0, (Py_ssize_t)r->text->length);
    PyObject *pieces = PyList_New(0);
    PyObject *result = pieces && gather_pieces(r, found, pieces) ? join(r->text, pieces) : NULL;
    Py_XDECREF(pieces);
    return result;
}

PyObject *replace_hits(compiled *c, PyObject *object, replacement_rule rule, PyObject *with) {
    haystack text;
    if (!haystack_open(&text, c->state, object, c->kind, "a text for these patterns")) return NULL;

    replacement r = {.patterns = c, .text = &text, .rule = rule, .with = with};
    findings found;
    PyObject *result = NULL;
    if (check_replacement(&r) && scan_text(c, &text, WANTS_EVERY_HIT, HF_NO_OVERLAP, &found)) {
        result = rewrite(&r, &found);
        free(found.rows);
    }
    haystack_close(&text);
    return result;
}
