#include "advance.h"

#include "report.h"

void hf_scanner_restart(scanner *s) {
    s->size = s->limit = s->batched = 0;
    s->base = s->origin = s->floor = s->record_start = s->total = 0;
    s->ceiling = UINT64_MAX;
    s->input = INPUT_CONTINUES;
    s->report = s->matcher->options.report;
    s->max_distance = errors_allowed(&s->matcher->options);
    s->record_open = s->stopped = false;
    offset_map_clear(&s->original);
    s->matcher->engine->restart(s);
}

void hf_scanner_advance(scanner *s, input_state input) {
    s->input = input;
    s->limit = s->size;
    if (s->matcher->checks_edges && input != INPUT_ENDS) s->limit = hf_edges_known_until(s);
    if (s->record_open) hf_scanner_continue_record(s);
    if (s->size > 0) s->matcher->engine->advance(s);
    hf_scanner_flush(s);
}
