/* Short texts are copied into a batch, a newline after each, which is searched without the GIL.
 * Where a newline keeps hits apart it is searched as one text: vectors then run at full length,
 * which they cannot in a text of a few words. A long text is searched by itself, where it lies. */
#include "count_each.h"

#include "common/utf8.h"
#include "pace.h"
#include "scan.h"

enum {
    LONGEST_BATCHED = SMALLEST_STEP, /* bytes or code points */
    MOST_BATCHED = 16384, /* texts; the largest step is full first unless they are tiny */
    /* A batch is searched as soon as it reaches its step, so only its last text can pass that. */
    BATCH_CAPACITY = LARGEST_STEP + LONGEST_BATCHED * UTF8_MAX_SIZE
};

typedef struct {
    size_t end; /* where its newline is */
    uint64_t hits;
} batched_text;

typedef struct {
    compiled *patterns;
    PyObject *counts; /* the list for the texts before the batch */

    size_t step; /* bytes at which the batch is full */
    size_t size, text_count;
    size_t current; /* the text that had the last hit */

    /* A few texts touch only the first pages of these. */
    batched_text texts[MOST_BATCHED];
    Py_UCS4 codes[LONGEST_BATCHED]; /* of the wide text that is being added */
    uint8_t bytes[BATCH_CAPACITY];
} batch;

/* ---- Searching a batch, without the GIL ---- */

static int credit_hits(const hf_hit *hits, size_t count, void *context) {
    batch *b = context;
    batched_text *text = &b->texts[b->current];
    for (size_t i = 0; i < count; i++) {
        while (hits[i].start >= text->end) text++;
        text->hits++;
    }
    b->current = (size_t)(text - b->texts);
    return 0;
}

static void search_batch(batch *b, hf_stream *stream) {
    hf_part part = HF_PART_INIT;
    part.report = b->patterns->memory_form.options.report;
    if (newline_parts_texts(b->patterns)) {
        part.text = b->bytes;
        part.text_size = b->size;
        b->current = 0;
        hf_scan_part(stream, &part, credit_hits, b);
        return;
    }

    size_t start = 0;
    for (size_t i = 0; i < b->text_count; i++) {
        batched_text *text = &b->texts[i];
        part.text = b->bytes + start;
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
    if (b->text_count == 0) return true;
    hf_stream *stream = borrow_stream(b->patterns);
    if (!stream) return false;

    PyThreadState *thread = b->size < SMALLEST_STEP ? NULL : PyEval_SaveThread();
    int64_t started_at = milliseconds_now();
    search_batch(b, stream);
    b->step = next_step(b->step, milliseconds_now() - started_at);
    if (thread) PyEval_RestoreThread(thread);
    return_stream(b->patterns, stream);

    for (size_t i = 0; i < b->text_count; i++)
        if (!append_count(b, b->texts[i].hits)) return false;
    b->text_count = 0;
    b->size = 0;
    return PyErr_CheckSignals() == 0;
}

static bool add_to_batch(batch *b, const haystack *text) {
    assert(b->size < LARGEST_STEP && b->text_count < MOST_BATCHED);
    if (text->bytes) {
        memcpy(b->bytes + b->size, text->bytes, text->length);
        b->size += text->length;
    } else {
        if (!copy_code_points(text->object, 0, text->length, b->codes)) return false;
        b->size +=
            spell_code_points(b->patterns->spelling, b->codes, text->length, b->bytes + b->size);
    }
    b->texts[b->text_count++] = (batched_text){.end = b->size};
    b->bytes[b->size++] = '\n';

    bool is_full = b->size >= b->step || b->text_count == MOST_BATCHED;
    return !is_full || flush(b);
}

static bool count_alone(batch *b, const haystack *text) {
    findings found;
    hf_report report = b->patterns->memory_form.options.report;
    return flush(b) && scan_text(b->patterns, text, WANTS_COUNT, report, &found) &&
           append_count(b, found.count);
}

/* Among a million texts, the one missing value needs its number. */
static void note_faulty_text(const batch *b) {
    PyObject *type, *error, *traceback;
    PyErr_Fetch(&type, &error, &traceback);
    PyErr_NormalizeException(&type, &error, &traceback);

    size_t index = (size_t)PyList_Size(b->counts) + b->text_count;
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

/* Iterating over one gives its columns, or their names. */
static bool is_data_frame(PyObject *texts) {
    return !PyList_CheckExact(texts) && !PyTuple_CheckExact(texts) && PySequence_Check(texts) &&
           PyObject_HasAttrString((PyObject *)Py_TYPE(texts), "columns");
}

PyObject *count_each(compiled *c, PyObject *texts) {
    if (PyUnicode_Check(texts) || PyBytes_Check(texts) || PyByteArray_Check(texts))
        return PyErr_Format(PyExc_TypeError,
                            "count_each takes an iterable of texts; for one text use count");
    if (is_data_frame(texts))
        return PyErr_Format(PyExc_TypeError,
                            "count_each takes one column of a data frame, not the whole frame");
    PyObject *iterator = PyObject_GetIter(texts);
    if (!iterator) return NULL;

    batch *b = malloc(sizeof *b);
    PyObject *counts = b ? PyList_New(0) : PyErr_NoMemory();
    if (counts) {
        /* An initialiser would write all of the arrays. */
        b->patterns = c;
        b->counts = counts;
        b->step = SMALLEST_STEP;
        b->size = b->text_count = 0;
        if (!take_texts(b, iterator)) Py_CLEAR(counts);
    }
    free(b);
    Py_DECREF(iterator);
    return counts;
}
