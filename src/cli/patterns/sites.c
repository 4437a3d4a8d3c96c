/* The library's hits pass two stages. The first holds each hit until no later one can overlap it,
 * and drops it if it was beaten meanwhile. The second applies HF_NO_OVERLAP, which the library
 * cannot do for us: it might choose a hit that the first stage would drop.
 *
 * Held hits are chained by spelling, so a hit meets only those of its pattern's other spellings: at
 * most a pattern's length of them, and in an exact search only those with its own start. */
#include "sites.h"

/* Hits are numbered from 1 as they come. Spellings that are this many apart share a chain. */
enum { CHAINS = 256 };

typedef struct {
    hf_hit hit;
    bool is_beaten;
    size_t earlier; /* the number of the hit before it in its chain, or 0 */
} rival;

typedef struct {
    const site_rules *rules;
    const hf_part *part;
    hf_on_hits on_hits;
    void *context;
    bool is_stopped;

    LIST_OF(rival) held;   /* in the library's order */
    size_t settled;        /* hits so far; those with higher numbers are held */
    size_t dropped;        /* settled hits that have left the list */
    size_t latest[CHAINS]; /* the number of each chain's last hit, or 0 */

    /* For HF_NO_OVERLAP: the best hit so far at the leftmost free start. */
    hf_hit leader;
    bool has_leader;
} site_scan;

/* ---- The second stage ---- */

static void deliver(site_scan *scan, const hf_hit *hit) {
    if (!scan->is_stopped) scan->is_stopped = scan->on_hits(hit, 1, scan->context) != 0;
}

/* Among hits with one start: the lowest distance, then the longest, then the first. */
static bool displaces_leader(const hf_hit *hit, const hf_hit *leader) {
    if (hit->start != leader->start) return false;
    if (hit->distance != leader->distance) return hit->distance < leader->distance;
    return hit->end > leader->end;
}

static void take_survivor(site_scan *scan, const hf_hit *hit) {
    if (scan->part->report == HF_EVERY_HIT) {
        deliver(scan, hit);
    } else if (!scan->has_leader || displaces_leader(hit, &scan->leader)) {
        scan->leader = *hit;
        scan->has_leader = true;
    } else if (hit->start >= scan->leader.end) {
        deliver(scan, &scan->leader);
        scan->leader = *hit;
    }
}

/* ---- The first stage ---- */

/* The hits overlap, and `earlier` does not start after `later`. */
static bool are_one_site(const site_rules *rules, const hf_hit *earlier, const hf_hit *later) {
    if (earlier->distance == 0 && later->distance == 0) return earlier->start == later->start;
    if (rules->all_ends) return earlier->end == later->end;

    uint64_t shared = min_size(earlier->end, later->end) - later->start;
    uint64_t shorter = min_size(earlier->end - earlier->start, later->end - later->start);
    return 2 * shared > shorter;
}

static bool are_rivals(const site_rules *rules, const hf_hit *earlier, const hf_hit *later) {
    const pattern_catalog *patterns = rules->patterns;
    return earlier->pattern != later->pattern && later->start < earlier->end &&
           label_index(patterns, earlier->pattern) == label_index(patterns, later->pattern) &&
           are_one_site(rules, earlier, later);
}

static bool is_better(const hf_hit *a, const hf_hit *b) {
    if (a->distance != b->distance) return a->distance < b->distance;
    return a->pattern < b->pattern;
}

static rival *hit_numbered(const site_scan *scan, size_t number) {
    return &scan->held.at[number - 1 - scan->dropped];
}

/* Lets go of the first held hits, as far as none reaches past `offset`. */
static void settle_before(site_scan *scan, uint64_t offset) {
    for (; scan->settled < scan->dropped + scan->held.count; scan->settled++) {
        const rival *r = hit_numbered(scan, scan->settled + 1);
        if (r->hit.end > offset) break;
        bool is_in_part = r->hit.start >= scan->part->from && r->hit.start < scan->part->to;
        if (is_in_part && !r->is_beaten) take_survivor(scan, &r->hit);
    }

    /* The rest moves to the front only once it is the smaller part. */
    size_t unneeded = scan->settled - scan->dropped;
    if (2 * unneeded <= scan->held.count) return;
    scan->held.count -= unneeded;
    memmove(scan->held.at, scan->held.at + unneeded, scan->held.count * sizeof(rival));
    scan->dropped = scan->settled;
}

static void meet_hits_of(site_scan *scan, size_t spelling, rival *newcomer) {
    const hf_hit *hit = &newcomer->hit;
    for (size_t number = scan->latest[spelling % CHAINS]; number > scan->settled;) {
        rival *other = hit_numbered(scan, number);
        number = other->earlier;
        if (scan->rules->is_exact && other->hit.start < hit->start) return;
        if (!are_rivals(scan->rules, &other->hit, hit)) continue;

        if (is_better(hit, &other->hit))
            other->is_beaten = true;
        else
            newcomer->is_beaten = true;
    }
}

static void hold(site_scan *scan, const hf_hit *hit) {
    size_t *latest = &scan->latest[hit->pattern % CHAINS];
    rival newcomer = {.hit = *hit, .earlier = *latest};

    /* A pattern's spellings are neighbours in the catalog. */
    const pattern_catalog *patterns = scan->rules->patterns;
    size_t label = label_index(patterns, hit->pattern), spelling = hit->pattern;
    while (spelling > 0 && label_index(patterns, spelling - 1) == label) spelling--;
    for (; spelling < patterns->searched.count && label_index(patterns, spelling) == label;
         spelling++)
        if (spelling != hit->pattern) meet_hits_of(scan, spelling, &newcomer);

    LIST_ADD(scan->held, newcomer);
    *latest = scan->dropped + scan->held.count;
}

static int take_hits(const hf_hit *hits, size_t count, void *context) {
    site_scan *scan = context;
    for (size_t i = 0; i < count && !scan->is_stopped; i++) {
        settle_before(scan, hits[i].start);
        hold(scan, &hits[i]);
    }
    return scan->is_stopped;
}

hf_status scan_sites(const site_rules *rules, hf_stream *stream, const hf_part *part,
                     hf_on_hits on_hits, void *context) {
    /* The best hit of a line is never beaten, so the same lines have hits either way. */
    if (part->report == HF_RECORDS) return hf_scan_part(stream, part, on_hits, context);

    /* Exact rivals share a start, so the library already keeps just one of them. */
    if (part->report == HF_NO_OVERLAP && rules->is_exact)
        return hf_scan_part(stream, part, on_hits, context);

    /* A rival may start just outside the part. */
    hf_part wider = *part;
    wider.report = HF_EVERY_HIT;
    wider.from = minus(part->from, rules->longest_hit);
    wider.to = min_size(part->to, part->text_size) + rules->longest_hit;

    site_scan scan = {.rules = rules, .part = part, .on_hits = on_hits, .context = context};
    hf_status status = hf_scan_part(stream, &wider, take_hits, &scan);
    settle_before(&scan, UINT64_MAX);
    if (scan.has_leader) deliver(&scan, &scan.leader);

    free(scan.held.at);
    return scan.is_stopped ? HF_STOPPED : status;
}
