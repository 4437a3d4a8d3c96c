/* Turns the steps that the library reports into sentences and highlights. */
#include "cli/base/console.h"
#include "lesson.h"

static frame blank(const char *verdict, long shift, size_t from, size_t to) {
    return (frame){"", verdict, 0, shift, (long)from, (long)to, NOWHERE, NOWHERE, NOWHERE, NOWHERE};
}

static const char *text_letter(lesson *l, size_t at) {
    return spelt(l, l->text.data + at, 1);
}

static frame on_compare(lesson *l, const hf_step *s) {
    size_t shift = s->position - s->from;
    bool completes = s->value && s->from + 1 == l->patterns.at[0].size;
    bool spurious = !s->value && l->engine == HF_ENGINE_RABIN_KARP;
    l->spurious += spurious;
    frame f = blank(s->value ? "good" : "bad", (long)shift, s->position, s->position + 1);
    f.note = phrase(l, "shift %zu: T[%zu] = %s %s P[%zu] = %s%s", shift, (size_t)s->position,
                    text_letter(l, s->position), s->value ? "equals" : "differs from",
                    (size_t)s->from, spelt(l, l->patterns.at[0].data + s->from, 1),
                    completes  ? "; match"
                    : spurious ? "; spurious hit"
                               : "");
    if (l->engine != HF_ENGINE_KMP) return f;
    f.state = (long)s->from;
    f.next = (long)(s->from + s->value);
    return f;
}

/* Shows a pattern that passes through the trie's node. */
static void align_with_node(lesson *l, frame *f, size_t index, size_t end) {
    f->shift = (long)end - l->nodes.at[index].column;
    hf_node node;
    while (hf_explain_node(l->matcher, index, &node) == HF_OK && node.pattern == HF_NO_PATTERN)
        index = node.first_child;
    f->pattern = (long)node.pattern;
}

static frame on_state_change(lesson *l, const hf_step *s) {
    bool moves = s->kind == HF_STEP_MOVE, accepts = moves && l->nodes.at[s->to].accepts;
    size_t at = s->position, from = s->from, to = s->to;
    frame f = blank(accepts ? "good" : "", (long)(at + moves) - (long)to, at, at + 1);
    f.state = (long)from;
    f.next = (long)to;
    f.row = (long)from - (l->engine == HF_ENGINE_KMP);
    f.column = !moves ? 2 : l->engine == HF_ENGINE_DFA ? 1 + l->text.data[at] : 1;
    if (l->engine == HF_ENGINE_AHO_CORASICK) align_with_node(l, &f, to, at + moves);
    if (moves) LIST_ADD(l->states, (long)to);
    f.note = moves ? phrase(l, "T[%zu] = %s: state %zu -> %zu%s", at, text_letter(l, at), from, to,
                            accepts ? phrase(l, "; match at shift %ld", f.shift) : "")
                   : phrase(l, "before T[%zu] = %s: fall back %zu -> %zu", at, text_letter(l, at),
                            from, to);
    return f;
}

static frame on_hash(lesson *l, const hf_step *s) {
    size_t m = l->patterns.at[0].size;
    frame f =
        blank(s->value == s->to ? "good" : "", (long)s->position, s->position, s->position + m);
    f.row = l->text.data[s->position + m - 1];
    f.column = 1;
    f.note = phrase(l, "shift %ld: %s hashes to %zu, the pattern to %zu%s", f.shift,
                    spelt(l, l->text.data + s->position, m), (size_t)s->value, (size_t)s->to,
                    s->value == s->to ? "; compare" : "");
    return f;
}

static frame on_piece(lesson *l, const hf_step *s) {
    frame f = blank("good", (long)s->position - (long)s->from, s->position,
                    s->position + s->to - s->from);
    hf_piece piece;
    for (size_t i = 0; hf_explain_piece(l->matcher, i, &piece) == HF_OK; i++)
        if (piece.pattern == s->pattern && piece.from == s->from) f.row = (long)i;
    f.column = 2;
    f.note = phrase(l, "piece %s occurs at %ld", spelt(l, l->text.data + f.from, s->to - s->from),
                    f.from);
    return f;
}

static const char *describe_hit(lesson *l, const hf_hit *hit) {
    char cigar[HF_CIGAR_SIZE];
    if (hf_cigar(l->matcher, hit, l->text.data + hit->start, cigar) != HF_OK) die_out_of_memory();
    return phrase(l, "[%zu,%zu) %s at distance %u, aligned %s", (size_t)hit->start,
                  (size_t)hit->end, spelt(l, l->text.data + hit->start, hit->end - hit->start),
                  hit->distance, cigar);
}

static frame on_window(lesson *l, const hf_step *s) {
    frame f = blank(s->value ? "good" : "bad", (long)s->from, s->from, s->to);
    f.note = phrase(l, "verify [%ld,%ld): %s", f.from, f.to, s->value ? "accepted" : "rejected");
    for (const hf_hit *hit = l->hits.at; hit && hit < l->hits.at + l->hits.count; hit++) {
        if (hit->pattern != s->pattern || hit->start < s->from || hit->end > s->to) continue;
        f.note = phrase(l, "%s; %s", f.note, describe_hit(l, hit));
        f.shift = (long)hit->start;
    }
    return f;
}

static frame on_distance(lesson *l, const hf_step *s) {
    frame f = blank("", (long)s->position - (long)l->patterns.at[s->pattern].size, s->position - 1,
                    s->position);
    f.note = phrase(l, "after T[%ld] = %s: D(%ld) = %zu", f.from, text_letter(l, s->position - 1),
                    f.to, (size_t)s->value);
    for (size_t i = 0; i < l->hits.count; i++)
        if (l->hits.at[i].pattern == s->pattern && l->hits.at[i].end == s->position)
            f.verdict = "good";
    return f;
}

static void on_step(const hf_step *s, void *context) {
    static frame (*const handlers[])(lesson *, const hf_step *) = {
        on_compare, on_state_change, on_state_change, on_hash, on_piece, on_window, on_distance};
    lesson *l = context;
    if ((size_t)s->kind >= COUNT_OF(handlers)) return;
    l->work[s->kind]++;
    if (s->kind == HF_STEP_DISTANCE && l->engine != HF_ENGINE_MYERS) return;
    frame f = handlers[s->kind](l, s);
    if (s->kind >= HF_STEP_PIECE) f.pattern = s->pattern;
    LIST_ADD(l->frames, f);
}

static int keep_hits(const hf_hit *hits, size_t count, void *context) {
    for (size_t i = 0; i < count; i++) LIST_ADD(((lesson *)context)->hits, hits[i]);
    return 0;
}

static int ignore_hits(const hf_hit *hits, size_t count, void *context) {
    (void)hits, (void)count, (void)context;
    return 0;
}

static void add_summary(lesson *l) {
    static const char *const kinds[] = {"comparisons", "moves",   "fall-backs", "hashes",
                                        "piece hits",  "windows", "columns"};
    buffer line = {0};
    put_string(&line, l->hits.count ? "Shifts:" : "Shifts: none");
    for (size_t i = 0; i < l->hits.count; i++) {
        const buffer *p = &l->patterns.at[l->hits.at[i].pattern];
        put_format(&line, "%s %zu", i ? "," : "", (size_t)l->hits.at[i].start);
        if (l->patterns.count > 1) put_format(&line, " (%s)", spelt(l, p->data, p->size));
    }
    LIST_ADD(l->summary, phrase(l, "%s", buffer_string(&line)));
    LIST_ADD(l->summary, phrase(l, "Hits: %zu", l->hits.count));
    line.size = 0;
    for (size_t kind = 0; kind < COUNT_OF(kinds); kind++)
        if (l->work[kind] > 0)
            put_format(&line, "%s%s %zu", line.size ? ", " : "", kinds[kind], l->work[kind]);
    if (l->engine == HF_ENGINE_RABIN_KARP)
        put_format(&line, "%sspurious hits %zu", line.size ? ", " : "", l->spurious);
    LIST_ADD(l->summary, phrase(l, "Work: %s", line.size ? buffer_string(&line) : "none"));
    buffer_free(&line);
}

/* The hits are found first, so that a step can name those it leads to. */
void lesson_add_trace(lesson *l) {
    if (hf_scan(l->matcher, l->text.data, l->text.size, keep_hits, l) != HF_OK ||
        hf_trace(l->matcher, l->text.data, l->text.size, on_step, ignore_hits, l) != HF_OK)
        die_out_of_memory();
    add_summary(l);
}
