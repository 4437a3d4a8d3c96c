#include "check.h"

#include "lib/scan/stream.h"

#include <inttypes.h>
#include <stdio.h>
#include <sys/mman.h>

enum { GUARD = 65536, GUARDED_ROOM = 256 * GUARD };

bool select_isa(size_t index) {
    static const char *const names[] = {"scalar", "sse2", "neon", "avx2", "avx512"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        setenv("HAYFORK_ISA", names[i], 1);
        if (strcmp(hf_kernels_choose()->name, names[i]) == 0 && index-- == 0) return true;
    }
    unsetenv("HAYFORK_ISA");
    return false;
}

hf_matcher *compile_or_fail(const hf_pattern *patterns, size_t count, const hf_options *options) {
    hf_matcher *matcher;
    hf_error error;
    if (hf_compile(patterns, count, options, &matcher, &error) != HF_OK)
        fail_msg("%s", error.message);
    return matcher;
}

const uint8_t *guarded_copy(const uint8_t *text, size_t size, guard_side side) {
    static uint8_t *room;
    if (!room) {
        room = mmap(NULL, GUARDED_ROOM + 2 * GUARD, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        room += GUARD;
        assert_int_equal(mprotect(room, GUARDED_ROOM, PROT_READ | PROT_WRITE), 0);
    }
    assert_true(size <= GUARDED_ROOM);
    return memcpy(side == GUARD_AFTER ? room + GUARDED_ROOM - size : room, text, size);
}

int count_hits(const hf_hit *hits, size_t count, void *total) {
    (void)hits;
    *(uint64_t *)total += count;
    return 0;
}

static void show_bytes(const char *label, const uint8_t *bytes, size_t size) {
    print_error("%s (%zu): ", label, size);
    for (size_t i = 0; i < min_size(size, 300); i++)
        print_error(bytes[i] >= ' ' && bytes[i] <= '~' ? "%c" : "\\x%02x", bytes[i]);
    print_error("\n");
}

static void spell_hits(const hit_list *list, size_t first, char *out, size_t room) {
    *out = 0;
    for (size_t i = first, n = 0; i < list->count && n + 80 < room; i++) {
        hf_hit h = list->hits[i];
        n += (size_t)sprintf(out + n, "%s[%" PRIu64 ",%" PRIu64 ")", n ? " " : "", h.start, h.end);
        if (h.pattern) n += (size_t)sprintf(out + n, "#%u", h.pattern);
        if (h.distance) n += (size_t)sprintf(out + n, "~%u", h.distance);
        if (h.strand) n += (size_t)sprintf(out + n, "-");
    }
}

/* Empties `got`. */
static void expect_same(const search *q, const hf_matcher *matcher, const char *how,
                        const hit_list *expected, hit_list *got) {
    size_t at = first_difference(expected, got);
    if (at == SIZE_MAX) {
        got->count = 0;
        return;
    }
    const hf_options *o = &q->options;
    char wanted[200], found[200];
    spell_hits(expected, at, wanted, sizeof wanted);
    spell_hits(got, at, found, sizeof found);
    for (size_t p = 0; p < min_size(q->count, 5); p++)
        show_bytes("pattern", q->patterns[p].data, q->patterns[p].size);
    show_bytes("text", q->text, q->size);
    fail_msg("%s by %s on %s (units %d, report %d, flags %u, separator %d, edits %u, mismatches %u)"
             "\nfrom hit %zu expected %s\nbut got %s",
             how, matcher->info.engine, matcher->info.isa, o->units, o->report, o->flags,
             o->separator, o->max_edits, o->max_mismatches, at, wanted, found);
}

static void write_in_pieces(hf_stream *stream, const search *q, size_t largest, hit_list *got) {
    hf_stream_reset(stream);
    for (size_t at = 0, piece; at < q->size; at += piece) {
        piece = min_size(random_between(1, largest), q->size - at);
        const uint8_t *copy =
            guarded_copy(q->text + at, piece, one_in(2) ? GUARD_AFTER : GUARD_BEFORE);
        assert_int_equal(hf_stream_write(stream, copy, piece, collect_hits, got), HF_OK);
    }
    assert_int_equal(hf_stream_finish(stream, collect_hits, got), HF_OK);
}

/* What a search must find: in the whole text, and in a random part of it. */
typedef struct {
    hit_list whole;
    hf_part part;
    hit_list in_part;
} expectation;

static expectation ask_oracle(const search *q) {
    hf_part part = HF_PART_INIT;
    part.report = q->options.report;
    part.text_size = q->size;
    part.from = random_below(q->size / 2 + 1);
    part.to = random_between(part.from, q->size);
    if (one_in(3)) part.max_distance = (uint32_t)random_below(3);

    search stricter = *q;
    hf_options *o = &stricter.options;
    o->max_edits = (uint32_t)min_size(o->max_edits, part.max_distance);
    o->max_mismatches = (uint32_t)min_size(o->max_mismatches, part.max_distance);
    return (expectation){.whole = oracle_hits(q, 0, q->size),
                         .part = part,
                         .in_part = oracle_hits(&stricter, part.from, part.to)};
}

static void forget_expectation(expectation *expected) {
    free(expected->whole.hits);
    free(expected->in_part.hits);
}

static void check_scans(const search *q, const hf_matcher *matcher, const expectation *expected) {
    hit_list got = {0};
    const uint8_t *text = guarded_copy(q->text, q->size, GUARD_AFTER);
    assert_int_equal(hf_scan(matcher, text, q->size, collect_hits, &got), HF_OK);
    expect_same(q, matcher, "scan", &expected->whole, &got);
    free(got.hits);

    uint64_t count;
    text = guarded_copy(q->text, q->size, GUARD_BEFORE);
    assert_int_equal(hf_count(matcher, text, q->size, &count), HF_OK);
    assert_int_equal(count, expected->whole.count);
}

static void check_stream(const search *q, hf_stream *stream, const expectation *expected) {
    const hf_matcher *matcher = stream->scanner.matcher;
    hit_list got = {0};
    write_in_pieces(stream, q, q->size / 300 + random_between(1, 3), &got);
    expect_same(q, matcher, "small writes", &expected->whole, &got);
    write_in_pieces(stream, q, q->size, &got);
    expect_same(q, matcher, "large writes", &expected->whole, &got);

    hf_part part = expected->part;
    part.text = guarded_copy(q->text, q->size, GUARD_AFTER);
    assert_int_equal(hf_scan_part(stream, &part, collect_hits, &got), HF_OK);
    expect_same(q, matcher, "part", &expected->in_part, &got);
    free(got.hits);

    uint64_t count;
    assert_int_equal(hf_count_part(stream, &part, &count), HF_OK);
    assert_int_equal(count, expected->in_part.count);
}

size_t check_search(const search *q, unsigned engines) {
    expectation expected = ask_oracle(q);
    hf_options options = q->options;
    for (options.engine = 0; hf_engine_name(options.engine); options.engine++) {
        if (!(engines >> options.engine & 1)) continue;
        FOR_EACH_ISA {
            hf_matcher *matcher = compile_or_fail(q->patterns, q->count, &options);
            check_scans(q, matcher, &expected);

            hf_stream *stream;
            assert_int_equal(hf_stream_open(matcher, &stream), HF_OK);
            check_stream(q, stream, &expected);
            hf_stream_free(stream);
            hf_matcher_free(matcher);
        }
    }
    forget_expectation(&expected);
    return expected.whole.count;
}

void open_streams(stream_set *set, const search *q, unsigned engines) {
    hf_options options = q->options;
    set->count = 0;
    for (options.engine = 0; hf_engine_name(options.engine); options.engine++) {
        if (!(engines >> options.engine & 1)) continue;
        FOR_EACH_ISA {
            assert_true(set->count < COUNT_OF(set->streams));
            hf_matcher *matcher = compile_or_fail(q->patterns, q->count, &options);
            assert_int_equal(hf_stream_open(matcher, &set->streams[set->count]), HF_OK);
            set->matchers[set->count++] = matcher;
        }
    }
}

void close_streams(stream_set *set) {
    for (size_t i = 0; i < set->count; i++) {
        hf_stream_free(set->streams[i]);
        hf_matcher_free(set->matchers[i]);
    }
}

static int stop_search(const hf_hit *hits, size_t count, void *context) {
    (void)hits, (void)count, (void)context;
    return 1;
}

/* Leaves a stream in the middle of a text: stopped by its callback, or just never finished. */
static void abandon_midway(const search *q, hf_stream *stream) {
    uint64_t hits = 0;
    hf_stream_reset(stream);
    hf_stream_write(stream, q->text, random_below(q->size + 1),
                    one_in(2) ? stop_search : count_hits, &hits);
}

size_t check_streams(const stream_set *set, const search *q) {
    expectation expected = ask_oracle(q);
    for (size_t i = 0; i < set->count; i++) {
        check_stream(q, set->streams[i], &expected);
        if (one_in(2)) abandon_midway(q, set->streams[i]);
    }
    forget_expectation(&expected);
    return expected.whole.count;
}

void check_example(const char *patterns, const char *text, hf_options options, unsigned engines,
                   const char *expected) {
    hf_pattern list[16];
    search q = {.patterns = list,
                .count = 0,
                .options = options,
                .text = (const uint8_t *)text,
                .size = strlen(text)};
    for (const char *at = patterns; *at; at += *at == '|') {
        list[q.count] = (hf_pattern){.data = at, .size = strcspn(at, "|")};
        at += list[q.count++].size;
    }
    hit_list hits = oracle_hits(&q, 0, q.size);
    char spelt[1000];
    spell_hits(&hits, 0, spelt, sizeof spelt);
    free(hits.hits);
    assert_string_equal(spelt, expected);
    check_search(&q, engines);
}

static void check_every_cut(const search *q, hf_stream *stream, const hit_list *expected) {
    hit_list got = {0};
    for (size_t cut = 0; cut < q->size; cut++) {
        hf_stream_reset(stream);
        hf_stream_write(stream, q->text, cut, collect_hits, &got);
        hf_stream_write(stream, q->text + cut, q->size - cut, collect_hits, &got);
        hf_stream_finish(stream, collect_hits, &got);
        expect_same(q, stream->scanner.matcher, "a cut", expected, &got);
    }
    hf_scan(stream->scanner.matcher, q->text, q->size, collect_hits, &got);
    expect_same(q, stream->scanner.matcher, "scan", expected, &got);
    free(got.hits);
}

void check_all_texts(const search *q, unsigned engines, const char *alphabet, size_t longest) {
    stream_set set;
    open_streams(&set, q, engines);

    uint8_t text[32];
    assert_true(longest <= sizeof text);
    search each = *q;
    each.text = text;
    size_t texts = 1;
    for (each.size = 0; each.size <= longest; each.size++, texts *= strlen(alphabet)) {
        for (size_t number = 0; number < texts; number += divide_up(texts, scaled(texts))) {
            spell_number(text, each.size, alphabet, number);
            hit_list expected = oracle_hits(&each, 0, each.size);
            for (size_t i = 0; i < set.count; i++)
                check_every_cut(&each, set.streams[i], &expected);
            free(expected.hits);
        }
    }
    close_streams(&set);
}

uint64_t counted_work(const hf_matcher *matcher, const uint8_t *text, size_t size, size_t piece,
                      uint64_t *hits) {
    hf_stream *stream;
    assert_int_equal(hf_stream_open(matcher, &stream), HF_OK);
    *hits = 0;
    for (size_t at = 0; at < size; at += piece)
        hf_stream_write(stream, text + at, min_size(piece, size - at), count_hits, hits);
    hf_stream_finish(stream, count_hits, hits);
    uint64_t work = stream->scanner.work;
    hf_stream_free(stream);
    return work;
}
