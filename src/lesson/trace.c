/* Follows a real search: counts each step that the library reports, and has it retold. */
#include "trace.h"

#include "distances.h"
#include "retell.h"

#include <assert.h>

/* By hf_step_kind, for the kinds that a search takes. */
static const struct {
    lesson_step_kind kind;
    void (*retell)(narrator *n, const hf_step *report);
} reports[] = {
    [HF_STEP_COMPARE] = {LESSON_COMPARE, retell_comparison},
    [HF_STEP_MOVE] = {LESSON_MOVE_ON, retell_move},
    [HF_STEP_FALL_BACK] = {LESSON_FALL_BACK, retell_fall_back},
    [HF_STEP_HASH] = {LESSON_HASH, retell_hash},
    [HF_STEP_PIECE] = {LESSON_PIECE, retell_piece},
    [HF_STEP_WINDOW] = {LESSON_WINDOW, retell_window},
    [HF_STEP_DISTANCE] = {LESSON_COLUMN, retell_distance},
};

static void count_step(const hf_step *report, void *context) {
    lesson *l = context;
    assert((size_t)report->kind < COUNT_OF(reports));
    l->search.work.of[reports[report->kind].kind]++;

    /* Rabin-Karp compares only where the hashes agree, so a difference means they misled it. */
    if (l->engine == HF_ENGINE_RABIN_KARP && report->kind == HF_STEP_COMPARE && !report->value)
        l->search.work.of[LESSON_SPURIOUS_HITS]++;
}

/* Spares the retelling of most steps that are to be left out. */
static bool cannot_announce(const lesson *l, const hf_step *report) {
    switch (report->kind) {
    case HF_STEP_COMPARE: return !report->value || report->from + 1 < l->patterns.at[0].length;
    case HF_STEP_FALL_BACK:
    case HF_STEP_HASH:
    case HF_STEP_PIECE: return true;
    default: return false;
    }
}

static void retell_step(const hf_step *report, void *context) {
    narrator *n = context;
    lesson *l = n->l;
    count_step(report, l);

    /* Pigeonhole verifies with Myers's columns. They count as work, but would bury its own idea. */
    if (report->kind == HF_STEP_DISTANCE && l->engine != HF_ENGINE_MYERS) return;

    if (narrator_is_full(n) && cannot_announce(l, report))
        l->search.steps_omitted++;
    else if (!l->memory.failed)
        reports[report->kind].retell(n, report);
}

static int keep_hits(const hf_hit *hits, size_t count, void *context) {
    lesson *l = context;
    for (size_t i = 0; i < count; i++) ARENA_ADD(&l->memory, l->hits, hits[i]);
    return 0;
}

static int ignore_hits(const hf_hit *hits, size_t count, void *context) {
    (void)hits, (void)count, (void)context;
    return 0;
}

static void note_status(lesson *l, hf_status status) {
    assert(status == HF_OK || status == HF_ERROR_MEMORY);
    if (status != HF_OK) l->memory.failed = true;
}

void lesson_count_work(lesson *l) {
    note_status(l, hf_trace(l->matcher, l->searched, l->text.length, count_step, keep_hits, l));
}

/* The library delivers hits after the steps that lead to them. So the text is searched twice: first
 * for the hits, and then for the steps, which can now name them. */
void lesson_add_trace(lesson *l) {
    note_status(l, hf_scan(l->matcher, l->searched, l->text.length, keep_hits, l));
    if (l->engine == HF_ENGINE_PIGEONHOLE || l->engine == HF_ENGINE_MYERS) lesson_add_alignments(l);

    narrator n = {.l = l, .is_announced = arena_allocate(&l->memory, l->hits.count, sizeof(bool))};
    if (l->memory.failed) return;
    note_status(l, hf_trace(l->matcher, l->searched, l->text.length, retell_step, ignore_hits, &n));
}
