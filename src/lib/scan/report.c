#include "report.h"

static void name_strands(const hf_matcher *matcher, hf_hit *hits, size_t count) {
    for (size_t i = 0; i < count; i++) {
        hits[i].strand = matcher->both_strands ? hits[i].pattern & 1 : HF_MINUS;
        hits[i].pattern >>= matcher->both_strands;
    }
}

void hf_scanner_flush(scanner *s) {
    size_t count = s->batched;
    s->batched = 0;
    s->total += count;
    if (count == 0 || s->stopped || !s->on_hits) return;
    const hf_options *options = &s->matcher->options;
    if (options->units == HF_DNA && options->strands != HF_PLUS_ONLY && s->report != HF_RECORDS)
        name_strands(s->matcher, s->batch, count);
    s->stopped = s->on_hits(s->batch, count, s->context) != 0;
}

void hf_scanner_deliver_run(scanner *s, hf_hit first, size_t count, size_t step) {
    while (count > 0 && !s->stopped) {
        size_t batch = min_size(count, HIT_BATCH - s->batched);
        for (hf_hit *out = s->batch + s->batched, *end = out + batch; out < end; out++) {
            *out = (hf_hit){first.start, first.end};
            first.start += step;
            first.end += step;
        }
        count -= batch;
        s->batched += batch;
        if (s->batched == HIT_BATCH) hf_scanner_flush(s);
    }
}

/* Updates record_start for the record that holds `position`. The floor is always a record's start
 * (or a part's), so no byte is searched backwards twice. */
static void find_record_start(scanner *s, size_t position) {
    size_t from = floor_position(s);
    int separator = s->matcher->separator;
    const uint8_t *found =
        separator < 0 ? NULL : memrchr(s->text + from, separator, position - from);
    if (found)
        s->record_start = reported_offset(s, (size_t)(found + 1 - s->text));
    else if (s->floor >= s->base)
        s->record_start = reported_offset(s, from);
}

/* Delivers the open record if it ends in this window; either way, raises the floor past it. */
static void close_record(scanner *s, size_t from) {
    size_t stop = min_size(s->size, position_of(s, s->ceiling));
    int separator = s->matcher->separator;
    const uint8_t *found = separator < 0 ? NULL : memchr(s->text + from, separator, stop - from);
    size_t end = found ? (size_t)(found - s->text) : stop;
    s->floor = s->base + end + (found != NULL);
    s->record_open = !found && s->input != INPUT_ENDS && s->floor < s->ceiling;
    if (!s->record_open)
        deliver(s, (hf_hit){.start = s->record_start, .end = reported_offset(s, end)});
}

void hf_scanner_take_record(scanner *s, size_t start) {
    if (s->on_hits) find_record_start(s, start);
    close_record(s, start);
}

void hf_scanner_leave(scanner *s, uint64_t base) {
    if (s->report == HF_RECORDS && !s->record_open && s->floor <= base)
        find_record_start(s, position_of(s, base));
    offset_map_forget(&s->original, base);
}

void hf_scanner_continue_record(scanner *s) {
    close_record(s, floor_position(s));
}
