#include "sites.h"

static bool precedes(const site *a, const site *b) {
    if (a->start != b->start) return a->start < b->start;
    return a->size != b->size ? a->size < b->size : a->pattern < b->pattern;
}

static void sift_down(site *heap, size_t count, size_t hole, site moved) {
    for (size_t child; (child = 2 * hole + 1) < count; hole = child) {
        child += child + 1 < count && precedes(&heap[child], &heap[child + 1]);
        if (!precedes(&moved, &heap[child])) break;
        heap[hole] = heap[child];
    }
    heap[hole] = moved;
}

/* A heap sort, because qsort may allocate. One pattern's sites usually come sorted. */
static void sort(site *sites, size_t count) {
    size_t sorted = 1;
    while (sorted < count && !precedes(&sites[sorted], &sites[sorted - 1])) sorted++;
    if (sorted >= count) return;
    for (size_t i = count / 2; i-- > 0;) sift_down(sites, count, i, sites[i]);
    while (--count > 0) {
        site moved = sites[count];
        sites[count] = sites[0];
        sift_down(sites, count, 0, moved);
    }
}

static bool is_better(const site *a, const site *b) {
    return a->distance != b->distance ? a->distance < b->distance : a->size > b->size;
}

void hf_sites_report(scanner *s, site_list *list) {
    sort(list->sites, list->count);
    const site *end = list->sites + list->count;
    for (const site *next = list->sites; next < end && !s->stopped;) {
        const site *best = next++;
        for (; s->report == HF_NO_OVERLAP && next < end && next->start == best->start; next++)
            if (is_better(next, best)) best = next;
        report_hit(s, best->start, best->start + best->size, best->pattern, best->distance);
    }
}
