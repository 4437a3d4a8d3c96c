#include "drafting.h"

/* One thread has nothing to gain from drafts. Nor can a block be drafted if a hit's fate or its
 * offset depends on earlier blocks. */
static bool can_draft(const delivery *to) {
    if (!to->consumer->draft_hits || to->space->threads == 1) return false;
    return to->most_hits == 0 && to->rules->report != HF_NO_OVERLAP && !to->rules->is_circular &&
           !to->offsets.table;
}

void drafting_begin(drafting *d, const delivery *to) {
    *d = (drafting){
        .delivery = to,
        .is_on = can_draft(to),
        .job = *to->job,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .next_place = to->place,
    };

    /* A pass that stopped early has left these behind. */
    for (size_t slot = 0; slot < to->space->slots; slot++) {
        draft_store *store = &to->space->drafts[slot];
        *store = (draft_store){.draft.text = store->draft.text};
    }
}

/* ---- Places ---- */

/* Whether a block's place is the sum of the earlier blocks' extents, or follows from its offset. */
static bool places_are_sums(const delivery *to) {
    return to->rules->line_end != HF_NO_SEPARATOR || to->offsets.unit != 0;
}

static block_placing *next_to_place(const drafting *d) {
    const workspace *space = d->delivery->space;
    for (size_t slot = 0; slot < space->slots; slot++) {
        block_placing *placing = &space->drafts[slot].placing;
        if (placing->stage == BLOCK_MEASURED && placing->start == d->placed_until) return placing;
    }
    return NULL;
}

/* Gives a place to this block and to any later ones that only lacked its measure. */
static void add_to_sum(drafting *d, draft_store *store, const block_store *b) {
    store->extent = extent_of_block(d->delivery, b);
    store->has_extent = true;

    pthread_mutex_lock(&d->lock);
    store->placing = (block_placing){
        .stage = BLOCK_MEASURED,
        .start = b->offset + b->from,
        .end = b->offset + b->to,
        .extent = store->extent,
    };
    for (block_placing *next = next_to_place(d); next; next = next_to_place(d)) {
        next->stage = BLOCK_PLACED;
        next->place = d->next_place;
        d->placed_until = next->end;
        d->next_place.line += next->extent.line;
        d->next_place.file_offset += next->extent.file_offset;
    }
    pthread_mutex_unlock(&d->lock);
}

/* False if an earlier block is still to be measured. */
static bool find_place(drafting *d, const draft_store *store, const block_store *b, place *found) {
    if (!places_are_sums(d->delivery)) {
        *found = d->next_place; /* with no sum, nothing writes it, so it needs no lock */
        found->file_offset += b->offset + b->from;
        return true;
    }

    pthread_mutex_lock(&d->lock);
    bool is_placed = store->placing.stage == BLOCK_PLACED;
    *found = store->placing.place;
    pthread_mutex_unlock(&d->lock);
    return is_placed;
}

/* ---- Drafts ---- */

static void make_draft(drafting *d, hf_stream *stream, draft_store *store, const block_store *b) {
    place start;
    if (!find_place(d, store, b, &start)) return;

    block shown = store_as_block(b);
    search_job job = d->job;
    job.block = &shown;
    job.view = view_of_block(d->delivery, b, start);
    job.record = 0;

    block_draft *draft = &store->draft;
    *draft = (block_draft){.text = {.data = draft->text.data, .capacity = draft->text.capacity}};
    found_hits found = {.at = b->hits.at, .count = b->hits.count, .until = b->searched_until};
    store->has_draft = d->delivery->consumer->draft_hits(&job, found, stream, draft);
}

bool search_and_draft(drafting *d, hf_stream *stream, block_store *b) {
    const scan_rules *rules = d->delivery->rules;
    if (!d->is_on || b->from == b->to) return search_block(rules, stream, b);
    draft_store *store = workspace_draft_of(d->delivery->space, b);

    survey_block(rules, b);
    if (places_are_sums(d->delivery)) add_to_sum(d, store, b);
    if (!search_surveyed_block(rules, stream, b)) return false;
    make_draft(d, stream, store, b);
    return true;
}
