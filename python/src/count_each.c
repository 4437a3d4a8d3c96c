/* Short texts are copied into a batch, a newline after each, which is searched without the GIL.
 * Where a newline keeps hits apart it is searched as one text: vectors then run at full length,
 * which they cannot in a text of a few words. A long text is searched by itself, where it lies. */
#include "count_each.h"

#include "common/utf8.h"
#include "files/base/array.h"
#include "pace.h"
#include "scan.h"

enum { LONGEST_BATCHED = SMALLEST_STEP }; /* bytes or code points */

typedef struct {
    size_t end; /* where its newline is */
    uint64_t hits;
} batched_text;

typedef struct {
    compiled *patterns;
    PyObject *counts; /* the list for the texts before the batch */

    byte_array bytes;
    ARRAY_OF(batched_text) texts;
    size_t step;    /* bytes at which the batch is full */
    size_t current; /* the text that had the last hit */
    Py_UCS4 *codes; /* room for a wide text, or NULL */
} batch;

/* ---- Searching a batch, without the GIL ---- */

static int credit_hits(const hf_hit *hits, size_t count, void *context) {
    batch *b = context;
    batched_text *text = &b->texts.at[b->current];
    for (size_t i = 0; i < count; i++) {
        while (hits[i].start >= text->end) text++;
        text->hits++;
    }
    b->current = (size_t)(text - b->texts.at);
    return 0;
}

static void search_batch(batch *b, hf_stream *stream) {
    hf_part part = HF_PART_INIT;
    part.report = b->patterns->for_memory.options.report;
    if (newline_parts_texts(b->patterns)) {
        part.text = b->bytes.data;
        part.text_size = b->bytes.size;
        b->current = 0;
        hf_scan_part(stream, &part, credit_hits, b);
        return;
    }

    size_t start = 0;
    for (size_t i = 0; i < b->texts.count; i++) {
        batched_text *text = &b->texts.at[i];
        part.text = b->bytes.data + start;
        part.text_size = text->end - start;
        hf_count_part(stream, &part, &text->hits);
        start = text->end + 1;
    }
}

/* ---- Filling and emptying it ---- */

static bool append_count(batch *b, uint64_t count) {
    PyObject *number = PyLong_FromSize_t(count);
    bool is_appended = number && PyList_Append(b->counts, number) == 0;
    Py_XDECREF(number);
    return is_appended;
}

static bool flush(batch *b) {
    if (b->texts.count == 0) return true;
    hf_stream *stream = borrow_stream(b->patterns);
    if (!stream) return false;

    PyThreadState *thread = b->bytes.size < SMALLEST_STEP ? NULL : PyEval_SaveThread();
    int64_t started_at = milliseconds_now();
    search_batch(b, stream);
    b->step = next_step(b->step, milliseconds_now() - started_at);
    if (thread) PyEval_RestoreThread(thread);
    return_stream(b->patterns, stream);

    for (size_t i = 0; i < b->texts.count; i++)
        if (!append_count(b, b->texts.at[i].hits)) return false;
    b->texts.count = 0;
    b->bytes.size = 0;
    return PyErr_CheckSignals() == 0;
}

static bool add_wide(batch *b, const haystack *text) {
    if (!b->codes) b->codes = malloc(LONGEST_BATCHED * sizeof *b->codes);
    if (!b->codes) return raise_no_memory();
    if (!copy_code_points(text->object, 0, text->length, b->codes)) return false;
    b->bytes.size +=
        spell_code_points(b->patterns->spelling, b->codes, text->length, bytes_end(&b->bytes));
    return true;
}

static bool add_to_batch(batch *b, const haystack *text) {
    if (!bytes_reserve(&b->bytes, text->length * UTF8_MAX_SIZE + 1) || !ARRAY_RESERVE(b->texts, 1))
        return raise_no_memory();

    if (text->bytes) {
        memcpy(bytes_end(&b->bytes), text->bytes, text->length);
        b->bytes.size += text->length;
    } else if (!add_wide(b, text)) {
        return false;
    }
    b->texts.at[b->texts.count++] = (batched_text){.end = b->bytes.size};
    b->bytes.data[b->bytes.size++] = '\n';
    return b->bytes.size < b->step || flush(b);
}

static bool count_alone(batch *b, const haystack *text) {
    findings found;
    hf_report report = b->patterns->for_memory.options.report;
    return flush(b) && scan_text(b->patterns, text, WANTS_COUNT, report, &found) &&
           append_count(b, found.count);
}

/* Among a million texts, the one missing value needs its number. */
static void note_faulty_text(const batch *b) {
    PyObject *type, *error, *traceback;
    PyErr_Fetch(&type, &error, &traceback);
    PyErr_NormalizeException(&type, &error, &traceback);

    size_t index = (size_t)PyList_Size(b->counts) + b->texts.count;
    PyObject *note = PyUnicode_FromFormat("It is the text at index %zu.", index);
    if (note) Py_XDECREF(PyObject_CallMethod(error, "add_note", "N", note));
    PyErr_Restore(type, error, traceback);
}

static bool take_text(batch *b, PyObject *object) {
    haystack text;
    if (!haystack_open(&text, b->patterns->state, object, b->patterns->kind,
                       "a text for these patterns")) {
        note_faulty_text(b);
        return false;
    }
    bool is_taken = text.length <= LONGEST_BATCHED ? add_to_batch(b, &text) : count_alone(b, &text);
    haystack_close(&text);
    return is_taken;
}

static bool take_texts(batch *b, PyObject *iterator) {
    for (PyObject *object; (object = PyIter_Next(iterator));) {
        bool is_taken = take_text(b, object);
        Py_DECREF(object);
        if (!is_taken) return false;
    }
    return !PyErr_Occurred() && flush(b);
}

PyObject *count_each(compiled *c, PyObject *texts) {
    if (PyUnicode_Check(texts) || PyBytes_Check(texts) || PyByteArray_Check(texts))
        return PyErr_Format(PyExc_TypeError,
                            "count_each takes an iterable of texts; for one text use count");
    PyObject *iterator = PyObject_GetIter(texts);
    if (!iterator) return NULL;

    batch b = {.patterns = c, .counts = PyList_New(0), .step = SMALLEST_STEP};
    if (b.counts && !take_texts(&b, iterator)) Py_CLEAR(b.counts);

    bytes_free(&b.bytes);
    free(b.texts.at);
    free(b.codes);
    Py_DECREF(iterator);
    return b.counts;
}
