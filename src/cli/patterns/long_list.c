/* The text is cut into "pieces" of whole lines. Once their lines are counted, each piece knows
 * where its patterns go in the list. Empty lines and repeats leave gaps, which are closed at the
 * end. */
#include "long_list.h"

#include "common/pages.h"
#include "common/parallel.h"
#include "common/string_table.h"
#include "common/utf8.h"

/* Enough to repay starting a thread. A text of one piece is not long. */
#define PIECE_BYTES (256 * KIB)

typedef struct {
    slice text;
    size_t line_count;
    bool is_letters;   /* in lines, and for DNA with no inosine */
    bool is_irregular; /* it needs more than cutting into lines */

    hf_pattern *next; /* where its next pattern goes */
    bool has_empty;
    slice spaced; /* its first pattern that ends in a space */
} piece;

typedef struct {
    const long_list_rules *rules;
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

/* This and the next have no branches, so that they are vectorised. */
static bool is_ascii(slice text) {
    uint8_t all_bits = 0;
    for (size_t at = 0; at < text.size; at++) all_bits |= text.data[at];
    return all_bits < 0x80;
}

/* A CR counts only before an LF, so the last byte is left out. */
static bool is_lines_of_letters(slice text, bool is_dna) {
    const uint8_t *bytes = text.data;
    uint8_t barred = is_dna ? 'i' : 0, has_other = 0;
    for (size_t at = 0; at + 1 < text.size; at++) {
        uint8_t lower = bytes[at] | ('a' - 'A');
        uint8_t is_letter = ((uint8_t)(lower - 'a') <= 'z' - 'a') & (lower != barred);
        uint8_t ends_line = (bytes[at] == '\n') | ((bytes[at] == '\r') & (bytes[at + 1] == '\n'));
        has_other |= (is_letter | ends_line) ^ 1;
    }
    return !has_other && bytes[text.size - 1] == '\n';
}

static bool is_lines_of_sequences(slice text, const notation *n) {
    while (text.size > 0)
        if (!is_plain_sequence(n, trimmed(take_until(&text, '\n')))) return false;
    return true;
}

static void survey_piece(piece *p, const long_list_rules *rules) {
    slice text = p->text;

    /* The last line counts whether or not it has a line end. */
    p->line_count = hf_count_byte(text.data, text.size - 1, '\n') + 1;

    if (rules->syntax == PATTERNS_SEQUENCES) {
        p->is_letters = is_lines_of_letters(text, rules->notation->is_dna);
        p->is_irregular = !p->is_letters && !is_lines_of_sequences(text, rules->notation);
        return;
    }

    if (rules->syntax == PATTERNS_AS_GREP || is_ascii(text)) return;
    p->is_irregular = has_mark(text) || (rules->needs_utf8 && !utf8_is_valid(text.data, text.size));
}

static void survey_pieces(void *context, size_t first, size_t end) {
    const long_list *list = context;
    for (size_t i = first; i < end; i++) survey_piece(&list->pieces.at[i], list->rules);
}

static void split_piece(piece *p, pattern_syntax syntax) {
    bool needs_trimming = syntax == PATTERNS_SEQUENCES && !p->is_letters;
    for (slice rest = p->text; rest.size > 0;) {
        slice line = take_until(&rest, '\n');
        if (syntax != PATTERNS_AS_GREP) line = without_last(line, '\r');
        if (needs_trimming) line = trimmed(line);
        if (line.size == 0 && syntax != PATTERNS_AS_GREP) continue;

        if (line.size == 0) p->has_empty = true;
        if (UNLIKELY(final_space(line) > 0) && p->spaced.size == 0) p->spaced = line;
        *p->next++ = (hf_pattern){.data = line.data, .size = line.size};
    }
}

static void split_pieces(void *context, size_t first, size_t end) {
    const long_list *list = context;
    for (size_t i = first; i < end; i++) {
        piece own = list->pieces.at[i]; /* its neighbours, in the same cache line, are others' */
        split_piece(&own, list->rules->syntax);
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

static slice first_spaced(const long_list *list) {
    for (size_t i = 0; i < list->pieces.count; i++)
        if (list->pieces.at[i].spaced.size > 0) return list->pieces.at[i].spaced;
    return (slice){0};
}

bool load_long_list(pattern_catalog *catalog, slice text, const long_list_rules *rules,
                    slice *spaced) {
    assert(catalog->searched.capacity == 0);
    if (text.size <= PIECE_BYTES || line_end_of(text, rules->syntax) != '\n') return false;

    long_list list = {.rules = rules};
    cut_into_pieces(&list, text);
    parallel_loop surveying = {
        .run = survey_pieces, .context = &list, .count = list.pieces.count, .chunk = 1};
    run_in_parallel(rules->threads, &surveying);

    bool is_regular = true;
    for (size_t i = 0; i < list.pieces.count; i++) {
        const piece *p = &list.pieces.at[i];
        list.line_count += p->line_count;
        if (p->is_irregular) is_regular = false;
    }

    /* The limit is on distinct patterns, so more lines than that are left to the plain way. */
    bool fits = is_regular && list.line_count > 0 && list.line_count <= HF_MAX_PATTERNS;
    if (fits) {
        fill_catalog(catalog, &list, rules->threads);
        *spaced = first_spaced(&list);
    }
    free(list.pieces.at);
    return fits;
}
