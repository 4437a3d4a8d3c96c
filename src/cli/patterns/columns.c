/* A column is a candidate if most of its cells could be sequences. Names often could, so tests of
 * falling strength then thin the candidates out. None guesses between two columns of primers. */
#include "columns.h"

#include "headings.h"

#include <ctype.h>

enum {
    ROWS_SAMPLED = 1000,
    HEADER_ROWS = 10,  /* a header may have titles above it */
    LONGEST_SYMBOL = 4 /* letters of a strand, a PAM or a gene's symbol */
};

/* The counts are of cells, and leave the heading out. */
typedef struct {
    heading_kind heading;
    size_t filled, numbers, fractions, placeholders;
    size_t primers;             /* cells that are surely DNA */
    size_t sequences, capitals; /* cells that could be sequences; those with no lower case */
    size_t letters, bases;      /* in those */
    size_t narrowest_row;       /* with such a cell */
    bool is_candidate;
} column;

typedef struct {
    const notation *notation;
    LIST_OF(column) columns;
    size_t longest_mean; /* letters, among the candidates */
    bool has_header;
    const uint8_t *first_row;
} survey;

slice typed_sequence(const notation *n, cell c) {
    return without_comment(n, c.text);
}

/* ---- Headings ---- */

static bool has_name_heading(const row_reader *rows) {
    for (size_t i = 0; i < rows->cells.count; i++)
        if (heading_of(rows->cells.at[i].text) == HEADS_NAMES) return true;
    return false;
}

bool has_heading_word(const row_reader *rows, size_t index) {
    slice text = cell_at(rows, index).text;
    heading_kind kind = heading_of(text);
    if (kind == HEADS_NOTHING) return false;

    letter_census census = count_letters(rows->notation, text);
    if (rows->notation->is_dna) return !resembles_dna(census);

    /* PEPTIDE is everyone's example of one. */
    return census.lower_case > 0 || kind != HEADS_OLIGOS || has_name_heading(rows);
}

/* "primer1,ACGT" has a heading's word too, so a header needs "Sequence" itself, or two such words.
 */
static bool row_is_header(const row_reader *rows) {
    size_t headings = 0;
    bool says_sequence = false;
    for (size_t i = 0; i < rows->cells.count; i++) {
        slice text = rows->cells.at[i].text;
        if (resembles_dna(count_letters(rows->notation, text))) return false;
        if (!has_heading_word(rows, i) || isdigit(text.data[text.size - 1])) continue;

        headings++;
        if (heading_of(text) == HEADS_SEQUENCES) says_sequence = true;
    }
    return says_sequence || headings >= 2;
}

/* ---- Counting ---- */

static bool is_number(slice text) {
    for (size_t at = 0; at < text.size; at++)
        if (!isdigit(text.data[at]) && text.data[at] != '.' && text.data[at] != ',') return false;
    return true;
}

/* For a cell that begins as a comment does. */
static bool is_name_with_hash(cell c) {
    return c.text.size > 1 && (c.is_quoted || isdigit(c.text.data[1]));
}

static void count_cell(const notation *n, column *c, cell given, size_t row_width) {
    slice text = typed_sequence(n, given);
    if (text.size == 0) {
        if (is_name_with_hash(given)) c->filled++;
        return;
    }
    c->filled++;
    if (is_placeholder(text)) {
        c->placeholders++;
        return;
    }
    if (is_number(text)) {
        c->numbers++;
        if (memchr(text.data, '.', text.size) || memchr(text.data, ',', text.size)) c->fractions++;
    }

    /* One with a slip counts, so that the slip is reported and the column not passed over. */
    letter_census census = count_letters(n, text);
    bool has_slip = n->is_dna ? resembles_dna(census) : resembles_expression(n, text);
    if (!is_sequence(census) && !has_slip) return;

    if (c->sequences == 0 || row_width < c->narrowest_row) c->narrowest_row = row_width;
    c->sequences++;
    if (resembles_primer(census)) c->primers++;
    c->letters += census.letters;
    c->bases += census.bases;
    if (census.lower_case == 0) c->capitals++;
}

static void count_row(survey *s, const row_reader *rows, bool may_be_header) {
    while (s->columns.count < rows->cells.count) LIST_ADD(s->columns, (column){0});

    if (may_be_header && !s->has_header && row_is_header(rows)) {
        s->has_header = true;
        for (size_t i = 0; i < s->columns.count; i++) /* forgets the titles above it */
            s->columns.at[i] = (column){.heading = heading_of(cell_at(rows, i).text)};
        return;
    }
    for (size_t i = 0; i < rows->cells.count; i++)
        count_cell(s->notation, &s->columns.at[i], rows->cells.at[i], rows->cells.count);
}

/* ---- Choosing ---- */

typedef bool column_test(const survey *s, const column *c);

static size_t mean_length(const column *c) {
    return c->letters / max_size(c->sequences, 1);
}

static bool is_headed_sequence(const survey *s, const column *c) {
    (void)s;
    return c->heading == HEADS_SEQUENCES;
}

static bool is_not_headed_name(const survey *s, const column *c) {
    (void)s;
    return c->heading != HEADS_NAMES;
}

/* Where all are short, the longest pass. */
static bool is_longer_than_a_symbol(const survey *s, const column *c) {
    return mean_length(c) > LONGEST_SYMBOL || mean_length(c) == s->longest_mean;
}

/* Any word could be a peptide, so there a column with a digit or a sign anywhere has names. */
static bool has_typical_letters(const survey *s, const column *c) {
    if (s->notation->is_dna) return 2 * c->bases >= c->letters;
    return c->sequences == c->filled - c->placeholders;
}

static bool is_headed_oligo(const survey *s, const column *c) {
    return !s->notation->is_dna && c->heading == HEADS_OLIGOS;
}

static bool is_in_capitals(const survey *s, const column *c) {
    return !s->notation->is_dna && 2 * c->capitals >= c->sequences;
}

static column_test *const tests[] = {is_headed_sequence,      is_not_headed_name,
                                     is_longer_than_a_symbol, has_typical_letters,
                                     is_headed_oligo,         is_in_capitals};

/* Keeps the candidates that pass, unless none does. */
static void thin_out(survey *s, column_test *passes) {
    column *first = s->columns.at, *end = first + s->columns.count;
    bool some_pass = false;
    for (const column *c = first; c < end; c++)
        if (c->is_candidate && passes(s, c)) some_pass = true;

    for (column *c = first; some_pass && c < end; c++)
        if (c->is_candidate && !passes(s, c)) c->is_candidate = false;
}

static size_t next_candidate(const survey *s, size_t from) {
    for (size_t i = from; i < s->columns.count; i++)
        if (s->columns.at[i].is_candidate) return i;
    return NO_COLUMN;
}

static bool is_mostly_sequences(const column *c) {
    if (c->heading == HEADS_NAMES && c->primers == 0) return false;
    return c->sequences > 0 && 2 * c->sequences >= c->filled - c->placeholders;
}

/* A few primers among notes make a candidate too, or else symbols such as ATM would win unopposed.
 */
static void find_candidates(survey *s) {
    bool has_primer_column = false;
    for (size_t i = 0; i < s->columns.count; i++) {
        const column *c = &s->columns.at[i];
        if (is_mostly_sequences(c) && c->primers > 0) has_primer_column = true;
    }

    for (size_t i = 0; i < s->columns.count; i++) {
        column *c = &s->columns.at[i];
        bool has_rare_primers = s->notation->is_dna && c->primers > 0 && !has_primer_column;
        c->is_candidate =
            is_mostly_sequences(c) || c->heading == HEADS_SEQUENCES || has_rare_primers;
        if (c->is_candidate) s->longest_mean = max_size(s->longest_mean, mean_length(c));
    }
    for (size_t i = 0; s->columns.count > 0 && i < COUNT_OF(tests); i++) thin_out(s, tests[i]);
}

/* As in "ATM,N/A": short words come first, and beside them is a column that is yet to be filled. */
static bool may_name_missing_sequences(const survey *s, size_t chosen) {
    const column *c = &s->columns.at[chosen];
    if (chosen > 0 || c->heading != HEADS_NOTHING || mean_length(c) > LONGEST_SYMBOL) return false;

    for (size_t i = 1; i < s->columns.count; i++) {
        const column *other = &s->columns.at[i];
        if (other->placeholders > 0 && other->placeholders >= c->sequences) return true;
    }
    return false;
}

/* A heading such as "Name" counts for most, and then having words and not just numbers. */
static size_t choose_names(const survey *s, size_t sequences) {
    size_t best = NO_COLUMN, best_merit = 0;
    for (size_t i = 0; i < s->columns.count; i++) {
        const column *c = &s->columns.at[i];
        bool is_measure = c->numbers == c->filled && c->fractions > 0 && c->heading != HEADS_NAMES;
        if (i == sequences || c->filled == 0 || is_measure) continue;

        size_t merit = 1;
        if (c->heading == HEADS_NAMES) merit += 2;
        if (2 * c->numbers < c->filled) merit += 1;
        if (merit <= best_merit) continue;
        best = i;
        best_merit = merit;
    }
    return best;
}

static bool decide(entry_reader *reader, survey *s, table_layout *layout) {
    find_candidates(s);
    size_t chosen = next_candidate(s, 0);
    if (chosen == NO_COLUMN)
        return refuse_entry(reader, s->first_row, "no column of this table holds %s",
                            s->notation->is_dna ? "sequences of IUPAC letters" : "sequences");

    size_t rival = next_candidate(s, chosen + 1);
    if (rival != NO_COLUMN)
        return refuse_entry(reader, s->first_row,
                            "columns %zu and %zu could both be the sequences; give each sequence a "
                            "row of its own, or head the one column to search for 'sequence'",
                            chosen + 1, rival + 1);

    if (may_name_missing_sequences(s, chosen))
        return refuse_entry(reader, s->first_row,
                            "column 1 could be names whose sequences are missing; fill them in, or "
                            "head the column to search for 'sequence'");

    const column *c = &s->columns.at[chosen];
    *layout =
        (table_layout){.sequences = chosen,
                       .names = choose_names(s, chosen),
                       .width = c->narrowest_row,
                       .has_short_motifs = c->sequences > 0 && mean_length(c) <= LONGEST_SYMBOL,
                       .has_capitals = 2 * c->capitals >= c->sequences};
    return true;
}

bool choose_columns(entry_reader *reader, slice text, uint8_t delimiter, table_layout *layout) {
    survey s = {.notation = reader->notation, .first_row = text.data};
    row_reader rows = {.notation = reader->notation, .rest = text, .delimiter = delimiter};
    for (size_t count = 0; count < ROWS_SAMPLED && next_row(&rows); count++) {
        if (count == 0) s.first_row = rows.cells.at[0].text.data;
        count_row(&s, &rows, count < HEADER_ROWS);
    }

    bool is_chosen = rows.open_quote
                         ? refuse_entry(reader, rows.open_quote, "a quote is never closed")
                         : decide(reader, &s, layout);
    free(rows.cells.at);
    free(s.columns.at);
    return is_chosen;
}
