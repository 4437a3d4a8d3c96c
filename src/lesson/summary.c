#include "summary.h"

#include "letters.h"

#include <inttypes.h>

static const char *const work_names[LESSON_STEP_KINDS] = {
    [HF_STEP_COMPARE] = "comparisons",  [HF_STEP_MOVE] = "moves",
    [HF_STEP_FALL_BACK] = "fall-backs", [HF_STEP_HASH] = "hashes",
    [HF_STEP_PIECE] = "piece hits",     [HF_STEP_WINDOW] = "windows",
    [HF_STEP_DISTANCE] = "columns",
};

/* Begins an item of a list that may be empty so far. */
static void separate(writer *list) {
    if (list->size > 0) writer_string(list, ", ");
}

static void add_line(lesson *l, const char *title, const writer *list) {
    const char *items = list->size > 0 ? writer_text(list) : "none";
    ARENA_ADD(&l->memory, l->summary, arena_format(&l->memory, "%s: %s", title, items));
}

static void add_shifts(lesson *l) {
    writer list = {.memory = &l->memory};
    for (size_t i = 0; i < l->hits.count; i++) {
        const hf_hit *hit = &l->hits.at[i];
        separate(&list);
        writer_format(&list, "%" PRIu64, hit->start);
        if (l->patterns.count > 1)
            writer_format(&list, " (%s)", lesson_show_word(l, l->patterns.at[hit->pattern]));
    }
    add_line(l, "Shifts", &list);
}

static void add_work(lesson *l) {
    writer list = {.memory = &l->memory};
    for (size_t kind = 0; kind < LESSON_STEP_KINDS; kind++) {
        if (l->work[kind] == 0) continue;
        separate(&list);
        writer_format(&list, "%s %zu", work_names[kind], l->work[kind]);
    }

    if (l->engine == HF_ENGINE_RABIN_KARP) {
        separate(&list);
        writer_format(&list, "spurious hits %zu", l->spurious_hits);
    }
    add_line(l, "Work", &list);
}

void lesson_add_summary(lesson *l) {
    add_shifts(l);
    ARENA_ADD(&l->memory, l->summary, arena_format(&l->memory, "Hits: %zu", l->hits.count));
    add_work(l);
}
