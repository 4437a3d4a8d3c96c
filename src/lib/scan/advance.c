#include "advance.h"

#include "batch.h"
#include "edges.h"
#include "records.h"

void hf_scanner_restart(scanner *s) {
    s->size = s->limit = 0;
    s->base = 0;
    s->input = INPUT_CONTINUES;

    s->report = s->matcher->options.report;
    s->max_distance = errors_allowed(&s->matcher->options);
    s->origin = s->floor = 0;
    s->ceiling = UINT64_MAX;
    offset_map_clear(&s->original);

    s->record_start = 0;
    s->part_end = UINT64_MAX;
    s->record_open = false;

    s->stopped = false;
    s->total = s->batched = 0;

    s->matcher->engine->restart(s);
}

void hf_scanner_advance(scanner *s, input_state input) {
    s->input = input;
    s->limit = s->size;
    if (s->matcher->checks_edges && input != INPUT_ENDS) s->limit = hf_edges_known_until(s);

    if (s->record_open) hf_record_continue(s);
    if (s->size > 0) s->matcher->engine->advance(s);
    hf_scanner_flush(s);
}

void hf_scanner_leave(scanner *s, uint64_t base) {
    if (s->report == HF_RECORDS && !s->record_open && s->floor <= base)
        hf_record_note_start(s, position_of(s, base));
    offset_map_forget(&s->original, base);
}
