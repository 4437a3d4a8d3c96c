#include "work.h"

#include <assert.h>

static const char *const names[LESSON_WORK_KINDS] = {
    [LESSON_COMPARE] = "comparisons",  [LESSON_MOVE_ON] = "moves",
    [LESSON_FALL_BACK] = "fall-backs", [LESSON_HASH] = "hashes",
    [LESSON_PIECE] = "piece hits",     [LESSON_WINDOW] = "windows",
    [LESSON_COLUMN] = "columns",       [LESSON_SET] = "entries",
    [LESSON_HORNER] = "digits",        [LESSON_SPURIOUS_HITS] = "spurious hits",
};

const char *lesson_work_name(size_t kind) {
    assert(kind < LESSON_WORK_KINDS && names[kind]); /* output links only report, and are free */
    return names[kind];
}

bool lesson_shows_work(hf_engine engine, const lesson_work *work, size_t kind) {
    return work->of[kind] > 0 || (kind == LESSON_SPURIOUS_HITS && engine == HF_ENGINE_RABIN_KARP);
}

size_t lesson_total_work(const lesson_work *work) {
    size_t total = 0;
    for (size_t kind = 0; kind < LESSON_STEP_KINDS; kind++) total += work->of[kind];
    return total;
}
