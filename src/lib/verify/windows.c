#include "windows.h"

enum {
    /* Up to one block of rows, verifying a window again costs little more than sorting it. */
    SHORT_WINDOW_BYTES = 128,
    PREFETCHED_WINDOWS = 8
};

typedef enum { MERGE_OVERLAPPING, MERGE_ALL_OF_A_PATTERN } merge_rule;

static void absorb(span *window, span other) {
    window->from = (uint32_t)min_size(window->from, other.from);
    window->to = (uint32_t)max_size(window->to, other.to);
    window->value = (uint32_t)min_size(window->value, other.value);
}

static bool overlap(const span *a, const span *b) {
    return a->from <= b->to && b->from <= a->to;
}

static void merge(span_list *windows, merge_rule rule) {
    hf_spans_sort(windows, BY_PATTERN);
    size_t kept = 0;
    for (const span *next = windows->at; next < windows->at + windows->count; next++) {
        span *last = &windows->at[minus(kept, 1)];
        bool joins = kept > 0 && last->pattern == next->pattern &&
                     (rule == MERGE_ALL_OF_A_PATTERN || overlap(last, next));
        if (joins)
            absorb(last, *next);
        else
            windows->at[kept++] = *next;
    }
    windows->count = kept;
}

/* Merging usually frees enough. If not, a shorter range has fewer windows; and if the region is
 * mostly context already, a pattern's windows lie so close that they may as well be one. An
 * observer is to see each step once, so for one the windows so far are verified instead. */
static void make_room(scanner *s, window_list *list) {
    site_list *found = &list->verifier->found;
    span_list *windows = &list->windows;
    size_t spare = windows->capacity - s->matcher->patterns.count;

    merge(windows, MERGE_OVERLAPPING);
    if (windows->count + spare / 2 <= windows->capacity) return;

    if (s->on_step) {
        hf_windows_verify(s, list);
        windows->count = 0;
        return;
    }

    size_t starts = found->to - found->from;
    if (starts > 1 && 2 * starts > list->region.to - list->region.from)
        found->overflowed = true;
    else
        merge(windows, MERGE_ALL_OF_A_PATTERN);
}

static double cost_of(const scanner *s, const window_list *list, size_t bytes) {
    size_t length = min_size(bytes, list->verifier->alphabet->longest_units);
    return hf_verify_cost(s->matcher, length, bytes);
}

void hf_windows_add(scanner *s, window_list *list, size_t pattern, size_t from, size_t to) {
    verifier *v = list->verifier;
    assert(list->region.from <= from && from <= to && to <= list->region.to);

    /* A hit found now settles its record, and spares the filter the rest of it. */
    if (any_alignment_will_do(&v->found, from, to) && to - from <= SHORT_WINDOW_BYTES &&
        !s->on_step) {
        hf_verify(s, v, pattern, from, to);
        list->spent += cost_of(s, list, to - from);
        return;
    }

    span_list *windows = &list->windows;
    span window = {
        .from = (uint32_t)(from - list->region.from),
        .to = (uint32_t)(to - list->region.from),
        .pattern = (uint32_t)pattern,
        .value = list->arrivals++,
    };
    span *last = &windows->at[minus(windows->count, 1)];
    if (windows->count > 0 && last->pattern == pattern && overlap(last, &window)) {
        absorb(last, window);
        return;
    }

    if (windows->count == windows->capacity && !v->found.overflowed) make_room(s, list);
    if (!v->found.overflowed) windows->at[windows->count++] = window;
}

double hf_windows_merge(const scanner *s, window_list *list) {
    span_list *windows = &list->windows;
    merge(windows, MERGE_OVERLAPPING);

    double cost = 0;
    for (const span *w = windows->at; w < windows->at + windows->count; w++)
        cost += cost_of(s, list, w->to - w->from);
    return cost;
}

void hf_windows_verify(scanner *s, window_list *list) {
    const packed_patterns *patterns = &s->matcher->patterns;
    span_list *windows = &list->windows;
    if (s->on_step) hf_spans_sort(windows, BY_VALUE); /* a lesson follows the text */

    for (size_t i = 0; i < windows->count && !list->verifier->found.overflowed; i++) {
        /* Among millions of patterns, each one's offset and bytes are far from the cache. */
        if (i + 2 * PREFETCHED_WINDOWS < windows->count) {
            __builtin_prefetch(&patterns->offset[windows->at[i + 2 * PREFETCHED_WINDOWS].pattern]);
            __builtin_prefetch(
                pattern_bytes(patterns, windows->at[i + PREFETCHED_WINDOWS].pattern));
        }
        span w = windows->at[i];
        hf_verify(s, list->verifier, w.pattern, list->region.from + w.from,
                  list->region.from + w.to);
    }
}
