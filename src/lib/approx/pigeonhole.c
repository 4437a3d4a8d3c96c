#include "pigeonhole.h"

#include "lib/scan/stream.h"

enum { SPARE_WINDOWS = 16384, PIECE_HIT_COST = 40 };

typedef struct {
    scanner *s;
    piece_search *search;
    const nibble_text *region;
    size_t cost, allowance;
} gathering;

piece_search hf_pigeonhole_open(const hf_matcher *matcher, const piece_set *set, size_t region,
                                layout *memory) {
    piece_search search = {set};
    if (!set->finder) return search;
    size_t patterns = matcher->patterns.count;
    search.finder = hf_stream_lay_out(set->finder, memory, false);
    search.classes = LAY_OUT(memory, uint8_t, set->seeds ? region : 0);
    search.windows = LAY_OUT(memory, window, 1 + patterns + SPARE_WINDOWS);
    search.top = LAY_OUT(memory, uint32_t, patterns);
    if (search.top) memset(search.top, 0, patterns * sizeof *search.top);
    return search;
}

/* Piece hits come in order, and each lies in its window, so only the top of the stack can overlap.
 * When the spare windows run out, a pattern's top one just grows. */
static void add_window(gathering *g, window new) {
    piece_search *search = g->search;
    uint32_t *top = &search->top[new.pattern];
    window *last = &search->windows[*top];
    if (*top == 0 || (new.from > last->to && search->window_count < SPARE_WINDOWS)) {
        new.below = *top;
        *top = (uint32_t)++search->window_count;
        search->windows[*top] = new;
        g->cost += verify_cost(g->s->matcher, new.to - new.from);
        return;
    }
    g->cost += verify_cost(g->s->matcher, minus(new.to, last->to)) - verify_cost(g->s->matcher, 0);
    last->to = max_size(last->to, new.to);
    last->from = min_size(last->from, new.from);
    while (last->below && last->from <= search->windows[last->below].to) {
        window *swallowed = &search->windows[last->below];
        *last = (window){min_size(last->from, swallowed->from), max_size(last->to, swallowed->to),
                         last->pattern, swallowed->below};
        swallowed->to = swallowed->from;
    }
}

static window window_around(const gathering *g, const hf_hit *hit, piece p) {
    const nibble_text *region = g->region;
    bool seeds = g->search->set->seeds;
    /* A seed's variant may lack an end letter that the alignment has. */
    size_t edits = g->s->matcher->options.max_edits, slack = edits + (seeds && edits > 0);
    size_t before = p.from + slack, after = p.length - p.to + slack + edits;
    if (seeds)
        return (window){nibble_position(region, minus(hit->start, before)),
                        nibble_position(region, hit->end + after), p.pattern};
    const uint8_t *text = g->s->text + region->from;
    size_t size = region->to - region->from;
    size_t from = minus(hit->start, before), to = min_size(hit->end + after, size);
    if (g->s->matcher->options.units == HF_UTF8) {
        from = utf8_step_back(text, size, utf8_unit_start(text, size, hit->start), before);
        to = utf8_step_on(text, size, utf8_next_border(text, size, hit->end), after);
    }
    return (window){region->from + from, region->from + to, p.pattern};
}

static int gather(const hf_hit *hits, size_t count, void *context) {
    gathering *g = context;
    for (const hf_hit *hit = hits; hit < hits + count; hit++) {
        piece p = g->search->set->pieces[hit->pattern];
        trace(g->s,
              (hf_step){HF_STEP_PIECE, p.pattern, g->region->from + hit->start, p.from, p.to});
        add_window(g, window_around(g, hit, p));
    }
    g->cost += count * PIECE_HIT_COST;
    return g->cost > g->allowance;
}

static bool has_ambiguous_letters(const uint8_t *codes, size_t size) {
    uint8_t second_bases = 0;
    for (size_t at = 0; at < size; at++) second_bases |= codes[at] & (uint8_t)(codes[at] - 1);
    return second_bases != 0;
}

bool hf_pigeonhole_search(scanner *s, piece_search *search, nibble_text *region, verifier *v,
                          size_t allowance) {
    hf_part part = HF_PART_INIT;
    part.text = s->text + region->from;
    part.text_size = region->to - region->from;
    if (v->alphabet->any_shared_base && has_ambiguous_letters(part.text, part.text_size))
        return false;
    if (search->set->seeds) {
        hf_nibbles_prepare(s, region);
        s->matcher->simd->map_nibbles(region->nibbles, region->count, search->set->class_of_nibble,
                                      search->classes);
        part.text = search->classes;
        part.text_size = region->count;
    }
    gathering g = {s, search, region, 0, allowance};
    search->window_count = 0;
    bool affordable = hf_scan_part(search->finder, &part, gather, &g) == HF_OK;
    for (const window *w = search->windows + 1; w <= search->windows + search->window_count; w++) {
        search->top[w->pattern] = 0;
        if (affordable && w->from < w->to) hf_verify(s, v, w->pattern, w->from, w->to);
    }
    return affordable;
}
