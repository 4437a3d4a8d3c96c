/* The rows above the first sequence are titles and the header. Below it, every row must have one.
 */
#include "table.h"

#include "columns.h"
#include "headings.h"

#include <ctype.h>

typedef struct {
    entry_reader *reader;
    row_reader rows;
    table_layout layout;
    slice sequence_heading, name_heading; /* empty if there is no header */
    bool has_doubted_column;
} table;

static slice sequence_cell(const table *t) {
    return typed_sequence(t->rows.notation, cell_at(&t->rows, t->layout.sequences));
}

static bool has_placeholder(const table *t) {
    slice text = sequence_cell(t);
    bool is_motif = t->layout.has_short_motifs && is_plain_sequence(t->rows.notation, text);
    return is_placeholder(text) && !is_motif;
}

/* ---- Above the sequences ---- */

static bool has_dna_elsewhere(const table *t) {
    const notation *n = t->rows.notation;
    for (size_t i = 0; n->is_dna && i < t->rows.cells.count; i++)
        if (i != t->layout.sequences && resembles_dna(count_letters(n, t->rows.cells.at[i].text)))
            return true;
    return false;
}

static bool is_above_sequences(const table *t) {
    const notation *n = t->rows.notation;
    slice text = sequence_cell(t);
    letter_census census = count_letters(n, text);
    if (resembles_dna(census) || has_dna_elsewhere(t) || has_placeholder(t)) return false;
    if (has_heading_word(&t->rows, t->layout.sequences)) return true;

    /* No title stands below a header of several cells, and a FASTA header is none. */
    if (t->name_heading.size > 0 && heading_of(t->sequence_heading) != HEADS_NOTHING) return false;
    if (begins_with(text, ">")) return false;
    if (!is_sequence(census)) return n->is_dna || !resembles_expression(n, text);

    /* A heading in any language is told by its case, as "Motiv" is. */
    bool is_capitalised = isupper(text.data[0]) && census.lower_case > 0;
    return t->layout.has_capitals && is_capitalised && 2 * census.lower_case > census.letters;
}

/* A heading that is not known by its word has no digit, and neither have its neighbours. */
static bool is_surely_header(const table *t) {
    if (has_heading_word(&t->rows, t->layout.sequences)) return true;
    if (count_letters(t->rows.notation, sequence_cell(t)).lower_case == 0) return false;

    for (size_t i = 0; i < t->rows.cells.count; i++) {
        slice text = t->rows.cells.at[i].text;
        for (size_t at = 0; at < text.size; at++)
            if (isdigit(text.data[at])) return false;
    }
    return true;
}

/* Stops at the first row with a sequence. Returns false if there is none. */
static bool skip_titles(table *t) {
    slice doubtful = {0}; /* the first skipped row that no header follows */
    bool has_row;
    while ((has_row = next_row(&t->rows)) && is_above_sequences(t)) {
        t->reader->is_backwards = says_backwards(sequence_cell(t));
        if (is_surely_header(t)) {
            t->sequence_heading = sequence_cell(t);
            t->name_heading = cell_at(&t->rows, t->layout.names).text;
            doubtful = (slice){0};
        } else if (!doubtful.data) {
            doubtful = t->rows.cells.at[0].text;
        }
    }

    if (doubtful.data) t->reader->doubt(t->reader->context, WARN_ROW_SKIPPED, doubtful);
    return has_row;
}

/* ---- The sequences ---- */

/* As it does where two files were joined. */
static bool repeats_header(const table *t) {
    return t->sequence_heading.size > 0 && slices_equal(sequence_cell(t), t->sequence_heading) &&
           slices_equal(cell_at(&t->rows, t->layout.names).text, t->name_heading);
}

/* A name may have a sequence in it, or be one if its heading says that it is a name. */
static bool is_unused_primer(const table *t, size_t column) {
    if (column == t->layout.sequences) return false;

    const notation *n = t->rows.notation;
    letter_census census = count_letters(n, typed_sequence(n, cell_at(&t->rows, column)));
    if (!resembles_primer(census)) return false;
    if (column != t->layout.names) return true;
    return is_sequence(census) && heading_of(t->name_heading) != HEADS_NAMES;
}

static void doubt_other_columns(table *t) {
    for (size_t i = 0; i < t->rows.cells.count && !t->has_doubted_column; i++) {
        if (!is_unused_primer(t, i)) continue;
        t->reader->doubt_column(t->reader->context, t->rows.cells.at[i].text, i);
        t->has_doubted_column = true;
    }
}

static bool read_row(table *t) {
    entry_reader *reader = t->reader;
    slice typed = sequence_cell(t);
    if (repeats_header(t)) return true;
    if (has_placeholder(t))
        return refuse_entry(reader, typed.data,
                            "'%.*s' in column %zu stands for a missing sequence; fill it in, or "
                            "put '# ' before the row",
                            quoted_size(typed), typed.data, t->layout.sequences + 1);

    /* A delimiter in a name that has no quotes moves the cells after it. */
    slice letters = letters_of(reader, typed);
    bool is_shifted = t->rows.cells.count > t->layout.width &&
                      !resembles_dna(count_letters(reader->notation, letters)) &&
                      has_dna_elsewhere(t);
    if (letters.size == 0 || is_shifted)
        return refuse_entry(
            reader, typed.data,
            "the row has no sequence in column %zu; fill it in, or put '# ' before the row",
            t->layout.sequences + 1);

    doubt_other_columns(t);
    if (is_plain_sequence(reader->notation, letters) && may_join_words(reader->notation, typed))
        reader->doubt(reader->context, WARN_NAME_JOINED, typed);

    slice name = unescape_cell(cell_at(&t->rows, t->layout.names));
    bool is_named = name.size > 0;
    sequence_entry entry = {
        .letters = letters, .label = is_named ? name : typed, .is_named = is_named};
    reader->take(reader->context, &entry);
    return true;
}

bool read_table(entry_reader *reader, slice text, uint8_t delimiter) {
    table t = {.reader = reader,
               .rows = {.notation = reader->notation, .rest = text, .delimiter = delimiter}};
    if (!choose_columns(reader, text, delimiter, &t.layout)) return false;

    bool is_sound = skip_titles(&t) || refuse_entry(reader, text.data, "the table has no sequence");
    while (is_sound && (is_sound = read_row(&t)) && next_row(&t.rows)) continue;
    if (is_sound && t.rows.open_quote)
        is_sound = refuse_entry(reader, t.rows.open_quote, "a quote is never closed");

    free(t.rows.cells.at);
    return is_sound;
}
