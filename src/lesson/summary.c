#include "summary.h"

#include "letters.h"
#include "work.h"

#include <inttypes.h>

/* Begins an item of a list that may be empty so far. */
static void separate(writer *list) {
    if (list->size > 0) writer_string(list, ", ");
}

static void add_line(lesson *l, const char *title, const writer *list) {
    const char *items = list->size > 0 ? writer_text(list) : "none";
    ARENA_ADD(&l->memory, l->summary, arena_format(&l->memory, "%s: %s", title, items));
}

/* Where the hits start, if the text's first letter has the number `first`. */
static void add_starts(lesson *l, const char *title, size_t first) {
    writer list = {.memory = &l->memory};
    for (size_t i = 0; i < l->hits.count; i++) {
        const hf_hit *hit = &l->hits.at[i];
        separate(&list);
        writer_format(&list, "%" PRIu64, first + hit->start);
        if (l->patterns.count > 1)
            writer_format(&list, " (%s)", lesson_show_word(l, l->patterns.at[hit->pattern]));
    }
    add_line(l, title, &list);
}

static void add_work(lesson *l) {
    writer list = {.memory = &l->memory};
    for (size_t kind = 0; kind < LESSON_WORK_KINDS; kind++) {
        if (!lesson_shows_work(l->engine, &l->search.work, kind)) continue;
        separate(&list);
        writer_format(&list, "%s %" PRIu32, lesson_work_name(kind), l->search.work.of[kind]);
    }
    add_line(l, "Work", &list);
}

void lesson_add_summary(lesson *l) {
    if (l->search.steps_omitted > 0)
        ARENA_ADD(&l->memory, l->summary,
                  arena_format(&l->memory,
                               "Steps left out: %zu (after the first %d, all but those with hits)",
                               l->search.steps_omitted, LESSON_MOST_STEPS));

    add_starts(l, "Shifts", 0);
    if (l->origin == 1) add_starts(l, "Positions", 1);
    ARENA_ADD(&l->memory, l->summary, arena_format(&l->memory, "Hits: %zu", l->hits.count));
    if (l->comparison.count == 0) add_work(l);
}
