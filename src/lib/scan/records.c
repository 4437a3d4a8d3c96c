#include "records.h"

#include "batch.h"
#include "edges.h"

/* With no separator since the floor, `record_start` is right as it stands. */
void hf_record_note_start(scanner *s, size_t position) {
    int separator = s->matcher->separator;
    if (separator == HF_NO_SEPARATOR) return;
    size_t from = floor_position(s);
    const uint8_t *found = memrchr(s->text + from, separator, position - from);
    if (found) s->record_start = reported_offset(s, (size_t)(found + 1 - s->text));
}

/* The first separator at or after `from`; failing that, the end of the window or of the part. */
static size_t find_end(const scanner *s, size_t from, bool *at_separator) {
    size_t stop = min_size(s->size, position_of(s, s->ceiling));
    int separator = s->matcher->separator;
    const uint8_t *found = NULL;
    if (separator != HF_NO_SEPARATOR) found = memchr(s->text + from, separator, stop - from);
    *at_separator = found != NULL;
    return found ? (size_t)(found - s->text) : stop;
}

/* Raises the floor past the record, and delivers the record if it ends in this window. */
static void close_record(scanner *s, size_t from) {
    bool at_separator;
    size_t end = find_end(s, from, &at_separator);
    s->floor = s->base + end + at_separator;

    /* Even at the end of a part the next byte matters: it may make a last CR half of a CRLF. */
    s->record_open = end == s->size && s->input != INPUT_ENDS;
    if (s->record_open) return;

    /* Folding moves a part's end out of a character, but the caller is owed its own range. */
    hf_hit record = {.start = s->record_start,
                     .end = min_size(reported_offset(s, end), s->part_end)};
    s->record_start = record.end + 1;
    if (end > 0 && is_crlf_at(s, end - 1)) record.end--;
    deliver(s, record);
}

void hf_record_take(scanner *s, size_t position) {
    if (s->on_hits) hf_record_note_start(s, position);
    close_record(s, position);
}

size_t hf_record_count_many(scanner *s, const candidate_word *words, size_t count, size_t end) {
    const hf_matcher *matcher = s->matcher;
    if (s->report != HF_RECORDS || s->on_hits || matcher->checks_edges) return 0;
    if (matcher->separator == HF_NO_SEPARATOR) return 0;

    /* A word is read whole, so it must lie within both the window and the part. */
    size_t stop = min_size(s->size, position_of(s, s->ceiling));
    while (count > 0 && words[count - 1].at + 64 > stop) end = words[--count].at;
    if (count == 0) return 0;
    end = min_size(end, stop);

    record_count records = matcher->simd->count_records(words, count, s->text, floor_position(s),
                                                        end, (uint8_t)matcher->separator);
    s->total += records.ended;
    if (records.is_open) close_record(s, end);
    return count;
}

void hf_record_continue(scanner *s) {
    assert(s->record_open);
    close_record(s, floor_position(s));
}
