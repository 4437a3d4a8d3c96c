#include "sites.h"

#include "lib/scan/report.h"

#include <string.h>

/* The start of the record that holds `position`, or `from` if it is before that. */
static size_t record_start(const scanner *s, size_t from, size_t position) {
    int separator = s->matcher->separator;
    const uint8_t *found =
        separator < 0 ? NULL : memrchr(s->text + from, separator, position - from);
    return found ? (size_t)(found + 1 - s->text) : from;
}

/* The end of the record that holds `position`, or `to` if it is after that. */
static size_t record_end(const scanner *s, size_t position, size_t to) {
    int separator = s->matcher->separator;
    const uint8_t *found =
        separator < 0 ? NULL : memchr(s->text + position, separator, to - position);
    return found ? (size_t)(found - s->text) : to;
}

static wanted_result wanted_by(const scanner *s) {
    if (s->on_step) return WANTS_COUNT;
    if (s->report == HF_RECORDS) return WANTS_RECORDS;
    return s->report == HF_EVERY_HIT && !s->on_hits ? WANTS_COUNT : WANTS_HITS;
}

void hf_sites_begin(const scanner *s, site_list *list, size_t from, size_t to) {
    list->from = from;
    list->to = to;
    list->wants = wanted_by(s);
    list->sites.count = 0;
    list->counted = 0;
    list->overflowed = false;
    if (list->wants != WANTS_RECORDS) return;

    memset(list->settled, 0, divide_up(to - from, 64) * sizeof *list->settled);
    bool ends_text = to == s->size && s->input == INPUT_ENDS;
    list->whole_from = from == 0 ? 0 : record_end(s, from - 1, to);
    list->whole_to = ends_text ? to : record_start(s, from, to);
}

void hf_sites_settle(const scanner *s, site_list *list, size_t start) {
    size_t first = record_start(s, list->from, start) - list->from;
    size_t last = record_end(s, start, list->to) - 1 - list->from;
    assert(first <= last);

    for (size_t word = first / 64; word <= last / 64; word++) {
        uint64_t bits = UINT64_MAX;
        if (word == first / 64) bits &= UINT64_MAX << first % 64;
        if (word == last / 64) bits &= UINT64_MAX >> (63 - last % 64);
        list->settled[word] |= bits;
    }
}

/* Of two sites with one start, whether HF_NO_OVERLAP prefers the first. */
static bool is_better(const span *a, const span *b) {
    if (a->value != b->value) return a->value < b->value;
    return a->to > b->to;
}

void hf_sites_report(scanner *s, site_list *list) {
    assert(!list->overflowed);
    s->total += list->counted;
    hf_spans_sort(&list->sites, BY_PLACE);

    const span *end = list->sites.at + list->sites.count;
    for (const span *next = list->sites.at; next < end && !s->stopped;) {
        const span *site = next++;
        for (; s->report == HF_NO_OVERLAP && next < end && next->from == site->from; next++)
            if (is_better(next, site)) site = next;
        report_hit(s, list->from + site->from, list->from + site->to, site->pattern, site->value);
    }
}
