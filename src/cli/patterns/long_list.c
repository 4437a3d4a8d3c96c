/* The text is cut into "pieces" of whole lines. Once their lines are counted, each piece knows
 * where its patterns go in the list. Empty lines and repeats leave gaps, which are closed at the
 * end. */
#include "long_list.h"

#include "common/pages.h"
#include "common/parallel.h"
#include "common/string_table.h"

/* Enough to repay starting a thread. A text of one piece is not long. */
#define PIECE_BYTES (256 * KIB)

typedef struct {
    slice text;
    size_t line_count;
    hf_pattern *next; /* where its next pattern goes */
    bool has_empty;
} piece;

typedef struct {
    pattern_syntax syntax;
    LIST_OF(piece) pieces;

    size_t line_count;
    hf_pattern *patterns; /* room for one a line; a gap has the size 0 */
    bool has_gaps;
    bool *is_repeat;
    string_table table;
} long_list;

static void *allocate_large(size_t count, size_t item_size) {
    void *memory = allocate_zeroed(count, item_size);
    prefer_huge_pages(memory, count * item_size);
    return memory;
}

/* ---- Lines ---- */

static void cut_into_pieces(long_list *list, slice rest) {
    while (rest.size > 0) {
        slice after = slice_after(rest, min_size(PIECE_BYTES, rest.size));
        take_until(&after, '\n');
        LIST_ADD(list->pieces,
                 (piece){.text = {.data = rest.data, .size = rest.size - after.size}});
        rest = after;
    }
}

static void count_lines(void *context, size_t first, size_t end) {
    const long_list *list = context;
    for (piece *p = list->pieces.at + first; p < list->pieces.at + end; p++) {
        /* The last line counts whether or not it has a line end. */
        p->line_count = hf_count_byte(p->text.data, p->text.size - 1, '\n') + 1;
    }
}

static void take_line(void *context, slice pattern, slice name) {
    (void)name;
    piece *p = context;
    if (pattern.size == 0) p->has_empty = true;
    *p->next++ = (hf_pattern){.data = pattern.data, .size = pattern.size};
}

static void split_pieces(void *context, size_t first, size_t end) {
    const long_list *list = context;
    for (size_t i = first; i < end; i++) {
        piece own = list->pieces.at[i]; /* its neighbours, in the same cache line, are others' */
        split_pattern_lines(own.text, '\n', list->syntax, take_line, &own);
        list->pieces.at[i] = own;
    }
}

/* ---- Repeats ---- */

static inline slice pattern_at(const void *context, size_t index) {
    const hf_pattern *pattern = &((const long_list *)context)->patterns[index];
    return (slice){.data = pattern->data, .size = pattern->size};
}

static void note_repeat(void *context, size_t index, size_t slot) {
    (void)slot;
    ((long_list *)context)->is_repeat[index] = true;
}

static void find_repeats(void *context, size_t first, size_t end) {
    const long_list *list = context;
    string_list lines = {.context = context, .string_at = pattern_at, .note_repeat = note_repeat};
    string_table_fill(&list->table, lines, first, end);
}

/* Returns how many patterns are left. */
static size_t drop_repeats_and_gaps(long_list *list, size_t threads) {
    list->table = string_table_for(list->line_count);
    uint32_t *slots = allocate_large(string_table_bytes(&list->table), 1);
    string_table_place(&list->table, slots);
    list->is_repeat = NEW(bool, list->line_count);
    parallel_loop finding = {
        .run = find_repeats, .context = list, .count = list->line_count, .chunk = PATTERNS_A_CHUNK};
    run_in_parallel(threads, &finding);

    /* Most lists have neither, and are spared this pass, which one thread must make. */
    bool is_dense = !list->has_gaps && !memchr(list->is_repeat, true, list->line_count);
    size_t kept = is_dense ? list->line_count : 0;
    for (size_t i = kept; i < list->line_count; i++)
        if (list->patterns[i].size > 0 && !list->is_repeat[i])
            list->patterns[kept++] = list->patterns[i];

    free(slots);
    free(list->is_repeat);
    return kept;
}

/* ---- The list ---- */

static void fill_catalog(pattern_catalog *catalog, long_list *list, size_t threads) {
    hf_pattern *next = list->patterns = allocate_large(list->line_count, sizeof *next);
    for (size_t i = 0; i < list->pieces.count; i++) {
        list->pieces.at[i].next = next;
        next += list->pieces.at[i].line_count;
    }

    parallel_loop splitting = {
        .run = split_pieces, .context = list, .count = list->pieces.count, .chunk = 1};
    run_in_parallel(threads, &splitting);

    next = list->patterns;
    for (size_t i = 0; i < list->pieces.count; i++) {
        const piece *p = &list->pieces.at[i];
        next += p->line_count;
        if (p->has_empty) catalog->has_empty = true;
        if (p->has_empty || p->next != next) list->has_gaps = true;
    }

    catalog->searched.count = drop_repeats_and_gaps(list, threads);
    catalog->searched.at = list->patterns;
    catalog->searched.capacity = list->line_count;
}

bool load_long_list(pattern_catalog *catalog, slice text, pattern_syntax syntax, size_t threads) {
    assert(catalog->searched.capacity == 0);
    if (text.size <= PIECE_BYTES || !is_list_of_lf_lines(text, syntax)) return false;

    long_list list = {.syntax = syntax};
    cut_into_pieces(&list, text);
    parallel_loop counting = {
        .run = count_lines, .context = &list, .count = list.pieces.count, .chunk = 1};
    run_in_parallel(threads, &counting);
    for (size_t i = 0; i < list.pieces.count; i++) list.line_count += list.pieces.at[i].line_count;

    /* The limit is on distinct patterns, so more lines than that are left to the plain way. */
    bool fits = list.line_count > 0 && list.line_count <= HF_MAX_PATTERNS;
    if (fits) fill_catalog(catalog, &list, threads);
    free(list.pieces.at);
    return fits;
}
