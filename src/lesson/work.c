#include "work.h"

#include <assert.h>

static const char *const names[LESSON_WORK_KINDS] = {
    [LESSON_COMPARE] = "comparisons",
    [LESSON_MOVE_ON] = "moves",
    [LESSON_FALL_BACK] = "fall-backs",
    [LESSON_HASH] = "hashes",
    [LESSON_PIECE] = "piece hits",
    [LESSON_WINDOW] = "windows",
    [LESSON_COLUMN] = "columns",
    [LESSON_SET] = "entries",
    [LESSON_HORNER] = "digits",
    [LESSON_SPURIOUS_HITS] = "spurious hits",
    [LESSON_LETTERS_READ] = "letters read",
};

const char *lesson_work_name(size_t kind) {
    assert(kind < LESSON_WORK_KINDS && names[kind]); /* output links only report, and are free */
    return names[kind];
}

bool lesson_shows_work(hf_engine engine, const lesson_work *work, size_t kind) {
    return work->of[kind] > 0 || (kind == LESSON_SPURIOUS_HITS && engine == HF_ENGINE_RABIN_KARP);
}

lesson_work lesson_comparable_work(const lesson *l) {
    lesson_work work = l->search.work;
    work.of[LESSON_SPURIOUS_HITS] = 0; /* each is among the comparisons */

    /* KMP's comparisons include the failed ones that make it fall back. Aho-Corasick's moves do
     * not, so there a fall-back stands for the failed look. Either way the total is at most 2n. */
    if (l->engine == HF_ENGINE_KMP) work.of[LESSON_FALL_BACK] = 0;

    /* Myers's one window is the text, and its columns are all the work on it. */
    if (l->engine == HF_ENGINE_MYERS) work.of[LESSON_WINDOW] = 0;

    /* All pieces are sought in one pass, of which the library reports only the finds. */
    if (l->engine == HF_ENGINE_PIGEONHOLE) work.of[LESSON_LETTERS_READ] = (uint32_t)l->text.length;
    return work;
}

size_t lesson_total_work(const lesson_work *work) {
    size_t total = 0;
    for (size_t kind = 0; kind < LESSON_WORK_KINDS; kind++)
        if (kind != LESSON_SPURIOUS_HITS) total += work->of[kind];
    return total;
}
