/* Hayfork and its peers behind one interface. Each delivers every hit to a counter. */
#include "harness.h"
#include "rust_peers/rust_peers.h"

#include <edlib.h>
#include <hs/hs.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void *prepare_nothing(const work *w) {
    return (void *)w;
}

static void release_nothing(void *prepared) {
    (void)prepared;
}

/* ---- Hayfork ---- */

static void *compile_hayfork(const work *w, uint32_t flags) {
    hf_options options = HF_OPTIONS_INIT;
    options.max_edits = w->edits;
    options.flags = flags;
    hf_matcher *matcher;
    hf_compile(w->patterns, w->count, &options, &matcher, NULL);
    return matcher;
}

static void *prepare_hayfork(const work *w) {
    return compile_hayfork(w, 0);
}

static void *prepare_all_ends(const work *w) {
    return compile_hayfork(w, HF_ALL_ENDS);
}

static int add_hits(const hf_hit *hits, size_t count, void *total) {
    (void)hits;
    *(uint64_t *)total += count;
    return 0;
}

static uint64_t search_hayfork(void *matcher, const work *w) {
    uint64_t total = 0;
    hf_scan(matcher, w->text.data, w->text.size, add_hits, &total);
    return total;
}

static void release_hayfork(void *matcher) {
    hf_matcher_free(matcher);
}

const contestant hayfork = {
    .name = "Hayfork",
    .prepare = prepare_hayfork,
    .obeys_isa = true,
    .search = search_hayfork,
    .release = release_hayfork,
};
const contestant hayfork_all_ends = {
    .name = "Hayfork",
    .prepare = prepare_all_ends,
    .obeys_isa = true,
    .search = search_hayfork,
    .release = release_hayfork,
};

/* ---- One pattern: glibc, memchr and StringZilla ---- */

static uint64_t search_glibc(void *prepared, const work *w) {
    (void)prepared;
    const char *at = w->text.data, *end = at + w->text.size;
    uint64_t total = 0;
    for (;;) {
        const char *hit = memmem(at, (size_t)(end - at), w->patterns->data, w->patterns->size);
        if (!hit) return total;
        total++;
        at = hit + 1;
    }
}

const contestant glibc = {
    .name = "glibc",
    .prepare = prepare_nothing,
    .search = search_glibc,
    .release = release_nothing,
};

static uint64_t search_memchr(void *prepared, const work *w) {
    (void)prepared;
    return memchr_peer_count(w->text, *w->patterns);
}

const contestant rust_memchr = {
    .name = "memchr",
    .prepare = prepare_nothing,
    .search = search_memchr,
    .release = release_nothing,
};

static uint64_t search_stringzilla(void *prepared, const work *w) {
    (void)prepared;
    return stringzilla_peer_count(w->text, *w->patterns);
}

const contestant stringzilla = {
    .name = "StringZilla",
    .prepare = prepare_nothing,
    .search = search_stringzilla,
    .release = release_nothing,
};

/* ---- The aho-corasick crate ---- */

static void *prepare_aho_corasick(const work *w) {
    return aho_corasick_peer_new(w->patterns, w->count);
}

static uint64_t search_aho_corasick(void *automaton, const work *w) {
    return aho_corasick_peer_count(automaton, w->text);
}

const contestant rust_aho_corasick = {
    .name = "aho-corasick",
    .prepare = prepare_aho_corasick,
    .search = search_aho_corasick,
    .release = aho_corasick_peer_free,
};

/* ---- Hyperscan ---- */

typedef struct {
    hs_database_t *database;
    hs_scratch_t *scratch;
} hyperscan_state;

/* Edit distance is offered only for expressions, so the pattern is written in hex escapes. */
static hs_error_t compile_with_edits(const work *w, hs_database_t **database) {
    enum { ESCAPE_SIZE = sizeof "\\xff" - 1, LONGEST_PATTERN = 255 };
    if (w->patterns->size > LONGEST_PATTERN) return HS_INVALID;
    const uint8_t *pattern = w->patterns->data;
    char expression[ESCAPE_SIZE * LONGEST_PATTERN + 1] = "";
    for (size_t i = 0; i < w->patterns->size; i++)
        snprintf(expression + ESCAPE_SIZE * i, ESCAPE_SIZE + 1, "\\x%02x", pattern[i]);

    const hs_expr_ext_t distance = {.flags = HS_EXT_FLAG_EDIT_DISTANCE, .edit_distance = w->edits};
    hs_compile_error_t *error;
    return hs_compile_ext_multi(&(const char *){expression}, &(unsigned){HS_FLAG_DOTALL}, NULL,
                                &(const hs_expr_ext_t *){&distance}, 1, HS_MODE_BLOCK, NULL,
                                database, &error);
}

static hs_error_t compile_literals(const work *w, hs_database_t **database) {
    const char **literals = calloc(w->count, sizeof *literals);
    size_t *sizes = calloc(w->count, sizeof *sizes);
    unsigned *ids = calloc(w->count, sizeof *ids), *flags = calloc(w->count, sizeof *flags);
    for (size_t i = 0; i < w->count; i++) {
        literals[i] = w->patterns[i].data;
        sizes[i] = w->patterns[i].size;
        ids[i] = (unsigned)i;
    }

    hs_compile_error_t *error;
    hs_error_t status = hs_compile_lit_multi(literals, flags, ids, sizes, (unsigned)w->count,
                                             HS_MODE_BLOCK, NULL, database, &error);

    free(literals);
    free(sizes);
    free(ids);
    free(flags);
    return status;
}

static void *prepare_hyperscan(const work *w) {
    hs_database_t *database;
    hs_error_t status =
        w->edits > 0 ? compile_with_edits(w, &database) : compile_literals(w, &database);
    if (status != HS_SUCCESS) return NULL;

    hyperscan_state *state = calloc(1, sizeof *state);
    state->database = database;
    hs_alloc_scratch(database, &state->scratch);
    return state;
}

static int add_match(unsigned id, unsigned long long from, unsigned long long to, unsigned flags,
                     void *total) {
    (void)id, (void)from, (void)to, (void)flags;
    ++*(uint64_t *)total;
    return 0;
}

static uint64_t search_hyperscan(void *prepared, const work *w) {
    hyperscan_state *state = prepared;
    uint64_t total = 0;
    hs_scan(state->database, w->text.data, (unsigned)w->text.size, 0, state->scratch, add_match,
            &total);
    return total;
}

static void release_hyperscan(void *prepared) {
    hyperscan_state *state = prepared;
    hs_free_scratch(state->scratch);
    hs_free_database(state->database);
    free(state);
}

const contestant hyperscan = {
    .name = "Hyperscan",
    .prepare = prepare_hyperscan,
    .search = search_hyperscan,
    .release = release_hyperscan,
};

/* ---- edlib ---- */

/* Counts the ends at each pattern's least distance, which is all that edlib reports. */
static uint64_t search_edlib(void *prepared, const work *w) {
    (void)prepared;
    uint64_t total = 0;
    for (const hf_pattern *p = w->patterns; p < w->patterns + w->count; p++) {
        EdlibAlignResult result = edlibAlign(
            p->data, (int)p->size, w->text.data, (int)w->text.size,
            edlibNewAlignConfig((int)w->edits, EDLIB_MODE_HW, EDLIB_TASK_DISTANCE, NULL, 0));
        total += (uint64_t)result.numLocations;
        edlibFreeAlignResult(result);
    }
    return total;
}

const contestant edlib = {
    .name = "edlib",
    .prepare = prepare_nothing,
    .search = search_edlib,
    .release = release_nothing,
};

/* ---- The textbook automaton ---- */

/* A row of 256 moves for each state. A row is that of the state's border,
 * but for the move on the pattern's next letter. */
static void *prepare_table(const work *w) {
    const uint8_t *pattern = w->patterns->data;
    size_t m = w->patterns->size;
    uint16_t(*table)[256] = calloc(m + 1, sizeof *table);
    for (size_t state = 0, border = 0; state <= m; state++) {
        if (state > 0) memcpy(table[state], table[border], sizeof *table);
        if (state == m) break;
        if (state > 0) border = table[border][pattern[state]];
        table[state][pattern[state]] = (uint16_t)(state + 1);
    }
    return table;
}

static uint64_t search_table(void *prepared, const work *w) {
    uint16_t(*table)[256] = prepared;
    const uint8_t *text = w->text.data;
    uint64_t total = 0;
    for (size_t at = 0, state = 0; at < w->text.size; at++) {
        state = table[state][text[at]];
        total += state == w->patterns->size;
    }
    return total;
}

const contestant table_automaton = {
    .name = "table automaton",
    .prepare = prepare_table,
    .search = search_table,
    .release = free,
};
