#include "oracle.h"

#include "common/unicode.h"

#include <ctype.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wctype.h>

enum { FAR = 1 << 20 };

typedef struct {
    uint32_t code;
    size_t offset;
    bool is_word, is_separator, outside_record;
    bool is_wild;
} unit;

/* One more unit stands at the end, holding the size as its offset. */
typedef struct {
    unit *at;
    size_t count;
} units;

typedef struct {
    const search *q;
    units text, pattern;
    size_t core_from, core_to; /* the units of the pattern that allow errors */
    hf_hit prototype;
    hit_list *found;
} job;

int collect_hits(const hf_hit *hits, size_t count, void *list) {
    hit_list *l = list;
    if (l->count + count > l->capacity) {
        l->capacity = 2 * (l->count + count);
        hf_hit *grown = realloc(l->hits, l->capacity * sizeof *hits);
        if (!grown) abort();
        l->hits = grown;
    }
    if (count > 0) memcpy(l->hits + l->count, hits, count * sizeof *hits);
    l->count += count;
    return 0;
}

size_t first_difference(const hit_list *a, const hit_list *b) {
    size_t shared = min_size(a->count, b->count);
    for (size_t i = 0; i < shared; i++)
        if (memcmp(&a->hits[i], &b->hits[i], sizeof(hf_hit)) != 0) return i;
    return a->count == b->count ? SIZE_MAX : shared;
}

/* The bases of a letter as bits; on HF_MINUS, their complements. Each entry is a letter and its
 * bases. */
static uint32_t bases_of(uint8_t letter, int strand) {
    static const char *const table[] = {"AA",   "CC",   "GG",   "TT",   "UT",  "RAG",
                                        "YCT",  "SCG",  "WAT",  "KGT",  "MAC", "BCGT",
                                        "DAGT", "HACT", "VACG", "NACGT"};
    const char *order = strand == HF_MINUS ? "TGCA" : "ACGT";
    uint32_t bases = 0;
    for (size_t i = 0; i < COUNT_OF(table); i++)
        for (size_t base = 0; table[i][0] == toupper(letter) && base < 4; base++)
            if (strchr(table[i] + 1, order[base])) bases |= 1U << base;
    return bases;
}

locale_t utf8_locale(void) {
    static locale_t loaded;
    if (!loaded) loaded = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL);
    if (!loaded) {
        perror("the oracle needs the locale C.UTF-8");
        abort();
    }
    return loaded;
}

bool system_is_word(uint32_t code) {
    return code == '_' || (code < UTF8_INVALID && iswalnum_l(code, utf8_locale()));
}

static unit unit_at(const hf_options *o, const uint8_t *bytes, size_t size, size_t at) {
    unit u = {.code = bytes[at], .offset = at, .is_separator = bytes[at] == o->separator};
    if (o->units == HF_UTF8) u.code = utf8_decode(bytes + at, size - at).code;

    bool is_crlf =
        o->flags & HF_CRLF && bytes[at] == '\r' && at + 1 < size && bytes[at + 1] == o->separator;
    u.outside_record = u.is_separator || is_crlf;

    /* Among bytes, only ASCII has words and case. */
    if (o->units == HF_UTF8 || u.code < 0x80) {
        u.is_word = system_is_word(u.code);
        if (o->flags & HF_IGNORE_CASE) u.code = unicode_fold(u.code);
    }
    if (o->units == HF_DNA) u.code = bases_of(bytes[at], HF_PLUS);
    return u;
}

static units split(const hf_options *o, const uint8_t *bytes, size_t size) {
    units u = {.at = calloc(size + 1, sizeof(unit))};
    for (size_t at = 0; at < size;) {
        u.at[u.count++] = unit_at(o, bytes, size, at);
        at += o->units == HF_UTF8 ? utf8_decode(bytes + at, size - at).size : 1;
    }
    u.at[u.count].offset = size;
    return u;
}

/* Takes out the escapes, and marks the wildcards. */
static units split_pattern(const hf_options *o, hf_pattern pattern) {
    hf_options as_written = {.units = o->units == HF_UTF8 ? HF_UTF8 : HF_BYTES};
    units written = split(&as_written, pattern.data, pattern.size),
          u = split(o, pattern.data, pattern.size);
    bool folds = o->flags & HF_IGNORE_CASE || o->units == HF_DNA;

    u.count = 0;
    for (size_t i = 0; i < written.count; i++) {
        uint32_t code = written.at[i].code;
        bool is_escape = o->escape != 0 && code == o->escape;
        bool has_case = folds && (o->units == HF_UTF8 || (code | o->wildcard) < 0x80);
        bool is_wild =
            has_case ? unicode_fold(code) == unicode_fold(o->wildcard) : code == o->wildcard;
        i += is_escape;
        u.at[u.count] = u.at[i];
        u.at[u.count++].is_wild = o->wildcard != 0 && is_wild && !is_escape;
    }
    free(written.at);
    return u;
}

static void reverse_complement(units *u, const uint8_t *letters) {
    for (size_t i = 0; i < u->count; i++) u->at[i].code = bases_of(letters[u->at[i].offset], true);
    for (size_t i = 0; i < u->count / 2; i++) {
        unit moved = u->at[i];
        u->at[i] = u->at[u->count - 1 - i];
        u->at[u->count - 1 - i] = moved;
    }
}

/* Of replacing or dropping a unit of the pattern. */
static size_t error_cost(const job *j, size_t row) {
    return row >= j->core_from && row < j->core_to ? 1 : FAR;
}

/* Of a unit of text that the pattern lacks, after that many of its units. */
static size_t extra_cost(const job *j, size_t rows) {
    return rows >= j->core_from && rows <= j->core_to ? 1 : FAR;
}

static bool same(const job *j, size_t row, size_t column) {
    if (j->pattern.at[row].is_wild) return !j->text.at[column].is_separator;
    uint32_t p = j->pattern.at[row].code, t = j->text.at[column].code;
    if (j->q->options.units != HF_DNA) return p == t;
    return j->q->options.flags & HF_AMBIGUOUS_TEXT ? (p & t) != 0 : t != 0 && (t & ~p) == 0;
}

static bool can_start(const job *j, size_t at) {
    if (at == 0) return true;
    if (j->q->options.flags & HF_WHOLE_RECORD) return j->text.at[at - 1].is_separator;
    return !(j->q->options.flags & HF_WHOLE_WORD) || !j->text.at[at - 1].is_word;
}

static bool can_end(const job *j, size_t at) {
    if (at == j->text.count) return true;
    if (j->q->options.flags & HF_WHOLE_RECORD) return j->text.at[at].outside_record;
    return !(j->q->options.flags & HF_WHOLE_WORD) || !j->text.at[at].is_word;
}

static void add(const job *j, size_t start, size_t end, size_t distance) {
    hf_hit hit = j->prototype;
    hit.start = j->text.at[start].offset;
    hit.end = j->text.at[end].offset;
    hit.distance = (uint16_t)distance;
    collect_hits(&hit, 1, j->found);
}

static void find_mismatches(const job *j, size_t first, size_t last) {
    size_t m = j->pattern.count, k = j->q->options.max_mismatches;
    for (size_t start = first; start + m <= last; start++) {
        size_t distance = 0;
        for (size_t i = 0; i < m && distance <= k; i++)
            distance += same(j, i, start + i) ? 0 : error_cost(j, i);
        if (distance <= k && can_start(j, start) && can_end(j, start + m))
            add(j, start, start + m, distance);
    }
}

typedef struct {
    size_t cost, start;
} cell;

static cell cheaper(cell a, cell b) {
    return a.cost < b.cost || (a.cost == b.cost && a.start < b.start) ? a : b;
}

static cell plus(cell c, size_t cost) {
    return (cell){.cost = c.cost + cost, .start = c.start};
}

static bool is_beaten(const cell *best, size_t count, size_t end) {
    size_t d = best[end].cost;
    for (size_t other = minus(end, d); other <= end + d && other < count; other++)
        if (other != end && best[other].cost < d + (other > end)) return true;
    return false;
}

/* Whether another site has the same start, and is cheaper, or as cheap and longer. */
static bool loses_its_start(const cell *best, size_t count, size_t end, size_t k) {
    for (size_t other = minus(end, 2 * k); other <= end + 2 * k && other < count; other++) {
        bool is_better = best[other].cost < best[end].cost + (other > end);
        if (is_better && best[other].start == best[end].start && !is_beaten(best, count, other))
            return true;
    }
    return false;
}

static void find_edits(const job *j, size_t first, size_t last) {
    size_t m = j->pattern.count, ends = last - first + 1;
    cell *column = calloc(m + 1, sizeof(cell)), *best = calloc(ends, sizeof(cell));
    column[0] = (cell){.cost = 0, .start = first};
    for (size_t row = 1; row <= m; row++)
        column[row] = plus(column[row - 1], error_cost(j, row - 1));
    best[0].cost = FAR;
    for (size_t end = first + 1; end <= last; end++) {
        cell diagonal = column[0];
        column[0] =
            can_start(j, end) ? (cell){.cost = 0, .start = end} : plus(column[0], extra_cost(j, 0));
        for (size_t row = 1; row <= m; row++) {
            size_t error = error_cost(j, row - 1);
            cell gap = cheaper(plus(column[row], extra_cost(j, row)), plus(column[row - 1], error));
            cell next = cheaper(plus(diagonal, same(j, row - 1, end - 1) ? 0 : error), gap);
            diagonal = column[row];
            column[row] = next;
        }
        best[end - first] = can_end(j, end) ? column[m] : (cell){.cost = FAR, .start = 0};
    }
    size_t k = j->q->options.max_edits;
    for (size_t end = 0; end < ends; end++) {
        if (best[end].cost > k) continue;
        if (j->q->options.flags & HF_ALL_ENDS ||
            !(is_beaten(best, ends, end) || loses_its_start(best, ends, end, k)))
            add(j, best[end].start, first + end, best[end].cost);
    }
    free(column);
    free(best);
}

static void find_in_records(const job *j) {
    bool cross = j->q->options.flags & HF_CROSS_RECORDS;
    for (size_t first = 0, last = 0; last <= j->text.count; last++) {
        if (last < j->text.count && (cross || !j->text.at[last].outside_record)) continue;
        (j->q->options.max_edits ? find_edits : find_mismatches)(j, first, last);
        first = last + 1;
    }
}

static int by_order(const void *left, const void *right) {
    const hf_hit *a = left, *b = right;
    if (a->start != b->start) return order_of(a->start, b->start);
    if (a->end != b->end) return order_of(a->end, b->end);
    return order_of(2 * (uint64_t)a->pattern + a->strand, 2 * (uint64_t)b->pattern + b->strand);
}

static hit_list every_hit(const search *q) {
    hit_list found = {0};
    job j = {.q = q, .text = split(&q->options, q->text, q->size), .found = &found};
    for (size_t p = 0; p < q->count; p++) {
        const uint8_t *letters = q->patterns[p].data;
        j.pattern = split_pattern(&q->options, q->patterns[p]);
        j.core_from = q->options.exact_start;
        j.core_to = j.pattern.count - q->options.exact_end;
        j.prototype = (hf_hit){.pattern = (uint32_t)p};
        if (q->options.strands != HF_MINUS_ONLY) find_in_records(&j);
        if (q->options.units == HF_DNA && q->options.strands != HF_PLUS_ONLY) {
            reverse_complement(&j.pattern, letters);
            j.core_from = q->options.exact_end;
            j.core_to = j.pattern.count - q->options.exact_start;
            j.prototype.strand = HF_MINUS;
            find_in_records(&j);
        }
        free(j.pattern.at);
    }
    free(j.text.at);
    if (found.count > 0) qsort(found.hits, found.count, sizeof(hf_hit), by_order);
    return found;
}

static hf_hit best_at_start(const hit_list *all, size_t first) {
    hf_hit best = all->hits[first];
    for (size_t i = first; i < all->count && all->hits[i].start == best.start; i++) {
        hf_hit other = all->hits[i];
        if (other.distance < best.distance ||
            (other.distance == best.distance && other.end > best.end))
            best = other;
    }
    return best;
}

static hf_hit record_around(const search *q, size_t at, size_t from, size_t to) {
    hf_hit record = {.start = at, .end = at};
    while (record.start > from && q->text[record.start - 1] != q->options.separator) record.start--;
    while (record.end < to && q->text[record.end] != q->options.separator) record.end++;

    bool ends_in_crlf = q->options.flags & HF_CRLF && record.end < q->size &&
                        q->text[record.end] == q->options.separator &&
                        q->text[record.end - 1] == '\r';
    if (ends_in_crlf) record.end--;
    return record;
}

hit_list oracle_hits(const search *q, size_t from, size_t to) {
    hit_list all = every_hit(q), kept = {0};
    size_t floor = from;
    for (size_t i = 0; i < all.count; i++) {
        hf_hit hit = all.hits[i];
        if (hit.start < floor || hit.start >= to) continue;
        if (q->options.report == HF_NO_OVERLAP) hit = best_at_start(&all, i);
        if (q->options.report == HF_RECORDS) hit = record_around(q, hit.start, from, to);
        if (q->options.report != HF_EVERY_HIT) floor = hit.end;
        collect_hits(&hit, 1, &kept);
    }
    free(all.hits);
    return kept;
}
