#include "pigeonhole.h"

#include <math.h>

typedef struct {
    scanner *s;
    const piece_set *set;
    window_list *windows;
    double cost, allowance;
} gathering;

/* The rest of the pattern lies around the piece, give or take k units; and the k ends after a hit
 * have a say in whether it is one. */
static void add_window_around(const gathering *g, const hf_hit *hit, piece p) {
    region r = g->windows->region;
    size_t edits = g->s->matcher->options.max_edits;
    size_t before = p.from + edits, after = p.length - p.to + 2 * edits;

    const uint8_t *text = g->s->text + r.from;
    size_t size = r.to - r.from;
    size_t from = minus(hit->start, before), to = min_size(hit->end + after, size);
    if (g->s->matcher->options.units == HF_UTF8) {
        from = utf8_step_back(text, size, utf8_unit_start(text, size, hit->start), before);
        to = utf8_step_on(text, size, utf8_next_border(text, size, hit->end), after);
    }
    hf_windows_add(g->s, g->windows, p.pattern, r.from + from, r.from + to);
}

static int gather(const hf_hit *hits, size_t count, void *context) {
    gathering *g = context;
    const site_list *found = &g->windows->verifier->found;
    for (const hf_hit *hit = hits; hit < hits + count; hit++) {
        piece p = g->set->pieces[hit->pattern];
        size_t position = g->windows->region.from + hit->start;
        trace(g->s, (hf_step){.kind = HF_STEP_PIECE,
                              .pattern = p.pattern,
                              .position = position,
                              .from = p.from,
                              .to = p.to});
        if (!is_settled(found, position)) add_window_around(g, hit, p);
    }
    g->cost += (double)count * PIECE_HIT_COST;
    return g->cost + g->windows->spent > g->allowance || found->overflowed;
}

double hf_pigeonhole_search(scanner *s, const piece_set *set, hf_stream *finder,
                            window_list *windows, double allowance) {
    hf_part part = HF_PART_INIT;
    part.text = s->text + windows->region.from;
    part.text_size = windows->region.to - windows->region.from;
    if (windows->verifier->alphabet->rule == MATCH_SHARED_BASE &&
        has_ambiguous_codes(part.text, part.text_size))
        return INFINITY;

    gathering g = {.s = s, .set = set, .windows = windows, .allowance = allowance};
    if (hf_scan_part(finder, &part, gather, &g) != HF_OK) return INFINITY;

    double cost = g.cost + windows->spent;
    cost += hf_windows_merge(s, windows);
    if (cost > allowance) return INFINITY;
    hf_windows_verify(s, windows);
    return cost;
}
