/* The text is searched a step at a time, each as one of the library's parts. A step of a wide str
 * is first spelled out, with the context that its hits can depend on, as a *window*.
 *
 * A *place* counts as Python does: code points of a str, or bytes of a buffer. The library counts
 * bytes of what it is given, and names of such offsets have `byte` in them. */
#include "scan.h"

#include "common/utf8.h"
#include "errors.h"
#include "pace.h"

/* A step is at least this many times as long as its context, which is searched again by the next.
 * So the time stays linear for long patterns. */
enum { STEP_PER_CONTEXT = 4 };

typedef struct {
    void *memory; /* for all three arrays */
    size_t capacity;

    Py_UCS4 *codes;
    size_t first_place, count; /* which of the text's code points they are */
    uint8_t *bytes;
    code_point_index index;
} window;

typedef struct {
    const compiled *patterns;
    const haystack *text;
    scan_goal goal;
    hf_report report;
    hf_stream *stream;

    size_t next_place;        /* the first start that is yet to be searched */
    size_t taken_until_place; /* with HF_NO_OVERLAP, the end of the last hit */
    window *window;           /* NULL unless the text is wide */
    bool needs_index;

    findings found;
    size_t capacity; /* of found.rows */
    bool is_over, lacks_memory;
} scan;

/* ---- Taking hits ---- */

static size_t place_of_byte(const scan *s, uint64_t byte) {
    if (!s->window) return byte;
    if (!s->needs_index) return s->window->first_place + byte;
    return s->window->first_place + code_points_before(&s->window->index, byte);
}

static bool make_room(scan *s, size_t more) {
    size_t needed = s->found.count + more;
    if (needed <= s->capacity) return true;

    size_t capacity = max_size(needed, 2 * s->capacity);
    hit_row *rows = realloc(s->found.rows, capacity * sizeof *rows);
    if (!rows) return false;
    s->found.rows = rows;
    s->capacity = capacity;
    return true;
}

static void keep_rows(scan *s, const hf_hit *hits, size_t count) {
    hit_row *rows = s->found.rows + s->found.count;
    for (size_t i = 0; i < count; i++) {
        rows[i] = (hit_row){
            .start = (int64_t)place_of_byte(s, hits[i].start),
            .end = (int64_t)place_of_byte(s, hits[i].end),
            .pattern = hits[i].pattern,
            .distance = hits[i].distance,
            .strand = strand_sign(hits[i].strand),
        };
    }
}

static int take_hits(const hf_hit *hits, size_t count, void *context) {
    scan *s = context;
    if (s->goal == WANTS_FIRST_HIT) {
        count = 1;
        s->is_over = true;
    }

    if (s->goal != WANTS_COUNT) {
        if (!make_room(s, count)) {
            s->lacks_memory = s->is_over = true;
            return true;
        }
        keep_rows(s, hits, count);
    }
    s->found.count += count;

    if (s->report == HF_NO_OVERLAP) s->taken_until_place = place_of_byte(s, hits[count - 1].end);
    return s->is_over;
}

/* ---- Windows ---- */

static bool reserve_window(window *w, size_t count) {
    if (count <= w->capacity) return true;
    size_t most_bytes = count * UTF8_MAX_SIZE, blocks = most_bytes / INDEX_BLOCK + 1;

    free(w->memory);
    w->memory = malloc(blocks * sizeof(size_t) + count * sizeof(Py_UCS4) + most_bytes);
    if (!w->memory) return raise_no_memory();
    w->capacity = count;
    w->index.before_block = w->memory;
    w->codes = (Py_UCS4 *)(w->index.before_block + blocks);
    w->index.text = w->bytes = (uint8_t *)(w->codes + count);
    return true;
}

/* Needs the GIL. The reach is in bytes, so as many code points are enough. */
static bool fill_window(scan *s, size_t to_place) {
    const hf_info *reach = hf_matcher_info(s->patterns->memory_form.matcher);
    window *w = s->window;
    w->first_place = minus(s->next_place, reach->behind);
    w->count = min_size(to_place + reach->ahead, s->text->length) - w->first_place;
    return reserve_window(w, w->count) &&
           copy_code_points(s->text->object, w->first_place, w->first_place + w->count, w->codes);
}

static void spell_window(scan *s, size_t to_place, hf_part *part) {
    window *w = s->window;
    spelling_rules rules = s->patterns->spelling;
    size_t before = s->next_place - w->first_place, until = to_place - w->first_place;

    size_t byte_count = spell_code_points(rules, w->codes, before, w->bytes);
    part->from = byte_count;
    byte_count +=
        spell_code_points(rules, w->codes + before, until - before, w->bytes + byte_count);
    part->to = byte_count;
    byte_count +=
        spell_code_points(rules, w->codes + until, w->count - until, w->bytes + byte_count);
    part->text = w->bytes;
    part->text_size = byte_count;

    s->needs_index = byte_count != w->count;
    w->index.blocks_known = 0;
}

/* ---- Steps ---- */

/* Takes the hits that start before `to_place`. Does not need the GIL. */
static void take_step(scan *s, size_t to_place) {
    hf_part part = HF_PART_INIT;
    part.report = s->report;
    if (s->window) {
        spell_window(s, to_place, &part);
    } else {
        part.text = s->text->bytes;
        part.text_size = s->text->length;
        part.from = s->next_place;
        part.to = to_place;
    }

    /* These cannot fail: the part is valid, and they allocate nothing. */
    bool needs_last_hit = s->report == HF_NO_OVERLAP && to_place < s->text->length;
    if (s->goal == WANTS_COUNT && !needs_last_hit) {
        uint64_t count;
        hf_count_part(s->stream, &part, &count);
        s->found.count += count;
    } else {
        hf_scan_part(s->stream, &part, take_hits, s);
    }

    /* The next step must not find what overlaps the last hit of this one. */
    s->next_place = max_size(to_place, s->taken_until_place);
    if (s->next_place == s->text->length) s->is_over = true;
}

static bool scan_at_once(scan *s) {
    if (s->window && !fill_window(s, s->text->length)) return false;
    take_step(s, s->text->length);
    return true;
}

static size_t end_of_step(const scan *s, size_t step) {
    const hf_info *reach = hf_matcher_info(s->patterns->memory_form.matcher);
    size_t least = STEP_PER_CONTEXT * (reach->behind + reach->ahead);
    return min_size(s->next_place + max_size(step, least), s->text->length);
}

/* The GIL is taken back only to fill a window, or when it is time to look for signals. */
static bool scan_in_steps(scan *s) {
    size_t step = SMALLEST_STEP;
    while (!s->is_over) {
        if (s->window && !fill_window(s, end_of_step(s, step))) return false;

        PyThreadState *thread = PyEval_SaveThread();
        int64_t released_at = milliseconds_now(), now = released_at;
        do {
            int64_t started_at = now;
            take_step(s, end_of_step(s, step));
            now = milliseconds_now();
            step = next_step(step, now - started_at);
        } while (!s->is_over && !s->window && now - released_at < SIGNAL_INTERVAL);
        PyEval_RestoreThread(thread);

        if (PyErr_CheckSignals() < 0) return false;
    }
    return true;
}

static void trim_rows(scan *s) {
    if (s->found.count >= s->capacity) return;
    assert(s->found.count > 0);
    hit_row *rows = realloc(s->found.rows, s->found.count * sizeof *rows);
    if (rows) s->found.rows = rows;
}

bool scan_text(compiled *c, const haystack *text, scan_goal goal, hf_report report,
               findings *found) {
    scan s = {.patterns = c, .text = text, .goal = goal, .report = report};
    s.stream = borrow_stream(c);
    if (!s.stream) return false;

    window w = {0};
    if (!text->bytes) s.window = &w;
    bool is_done = text->length <= SMALLEST_STEP ? scan_at_once(&s) : scan_in_steps(&s);
    free(w.memory);
    return_stream(c, s.stream);

    if (is_done && s.lacks_memory) is_done = raise_no_memory();
    if (!is_done) {
        free(s.found.rows);
        return false;
    }
    trim_rows(&s);
    *found = s.found;
    return true;
}
