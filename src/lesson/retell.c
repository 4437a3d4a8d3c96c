#include "retell.h"

size_t narrator_first_hit_from(const narrator *n, size_t start) {
    size_t low = 0, high = n->l->hits.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (n->l->hits.at[middle].start < start)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void narrator_announce(narrator *n, lesson_step *step, size_t hit) {
    if (n->is_announced[hit]) return;
    n->is_announced[hit] = true;
    step->verdict = LESSON_GOOD;
    ARENA_ADD(&n->l->memory, step->hits, hit);
}

void narrator_add(narrator *n, lesson_step step, lesson_line_role role) {
    if (narrator_is_full(n) && step.hits.count == 0)
        n->l->search.steps_omitted++;
    else
        lesson_add_step(n->l, &n->l->search, step, role);
}
