#include "sequence_file.h"

#include "headings.h"
#include "rows.h"
#include "table.h"

#include <ctype.h>

/* The next line that has more than a comment, without that; empty at the end. */
static slice take_filled_line(const notation *n, slice *rest) {
    slice line = slice_before(*rest, 0);
    while (line.size == 0 && rest->size > 0) line = without_comment(n, take_any_line(rest));
    return line;
}

static slice first_word(slice text) {
    size_t size = 0;
    while (size < text.size && !is_ascii_space(text.data[size])) size++;
    return slice_before(text, size);
}

static slice last_word(slice text) {
    size_t start = text.size;
    while (start > 0 && !is_ascii_space(text.data[start - 1])) start--;
    return slice_after(text, start);
}

/* ---- FASTA ---- */

/* Takes a record's lines off *rest, and joins them. A single plain line stays where it is. */
static slice take_record_letters(entry_reader *reader, slice *rest) {
    const notation *n = reader->notation;
    slice only_line = {0};
    size_t size = 0;
    while (rest->size > 0) {
        slice after = *rest;
        slice line = trimmed(take_any_line(&after));
        if (begins_with(line, ">")) break;
        *rest = after;
        if (line.size == 0 || line.data[0] == ';') continue; /* the second is a comment */

        bool is_plain = is_plain_sequence(n, line);
        if (is_plain && size == 0 && only_line.size == 0) {
            only_line = line;
            continue;
        }
        for (size_t at = 0; at < only_line.size; at++) reader->spare[size++] = only_line.data[at];
        only_line.size = 0;

        if (!is_plain) line = without_comment(n, line);
        for (size_t at = 0; at < line.size; at++)
            if (line.data[at] != '\t') reader->spare[size++] = line.data[at];
    }
    if (size == 0) return only_line;

    /* Tidying never writes ahead of where it reads. */
    slice letters = tidy_sequence(n, (slice){.data = reader->spare, .size = size}, reader->spare);
    reader->spare += letters.size;
    return letters;
}

static bool read_fasta(entry_reader *reader, slice rest) {
    while (rest.size > 0) {
        slice header = trimmed(take_any_line(&rest));
        assert(begins_with(header, ">"));
        slice whole_name = trimmed(slice_after(header, 1));
        slice name = first_word(whole_name);

        slice letters = take_record_letters(reader, &rest);
        if (letters.size == 0)
            return refuse_entry(reader, header.data, "record '%.*s' has no letters",
                                quoted_size(name), name.data);

        bool is_named = name.size > 0;
        sequence_entry entry = {
            .letters = letters, .label = is_named ? name : letters, .is_named = is_named};
        if (name.size < whole_name.size) entry.whole_name = whole_name;
        reader->take(reader->context, &entry);
    }
    return true;
}

/* ---- Lists ---- */

/* A group of bases with a slip in it is no name. */
static bool is_surely_name(const notation *n, slice word) {
    letter_census census = count_letters(n, word);
    if (is_sequence(census) || census.letters + census.strays == 0) return false;

    for (size_t at = 0; at < word.size; at++)
        if (word.data[at] == '_' || (word.data[at] >= '0' && word.data[at] <= '9'))
            return !begins_with(word, "5'") && !resembles_expression(n, word);
    return n->is_dna && 2 * census.bases < word.size;
}

/* Splits "name SEQUENCE" or "SEQUENCE name". Returns false if the line is neither. */
static bool split_at_space(const notation *n, slice line, slice *name, slice *typed) {
    if (is_sequence(count_letters(n, line))) return false;

    *name = first_word(line);
    *typed = trimmed(slice_after(line, name->size));
    if (is_sequence(count_letters(n, *typed)) && is_surely_name(n, *name)) {
        *name = without_last(*name, ':');
        return name->size > 0;
    }

    *name = last_word(line);
    *typed = trimmed(slice_before(line, line.size - name->size));
    return is_sequence(count_letters(n, *typed)) && is_surely_name(n, *name);
}

bool begins_with_heading(const notation *n, slice text) {
    slice first = take_filled_line(n, &text), second = take_filled_line(n, &text);
    if (second.size == 0 || heading_of(first) == HEADS_NOTHING) return false;

    slice name, typed;
    letter_census census = count_letters(n, first);
    if (split_at_space(n, first, &name, &typed) && heading_of(typed) == HEADS_NOTHING) return false;
    if (n->is_dna) return !resembles_dna(count_letters(n, last_word(first)));

    /* Any word could be a peptide, so only a difference in case tells. */
    bool is_other_case = census.lower_case > 0 && count_letters(n, second).lower_case == 0;
    return is_other_case || heading_of(first) == HEADS_SEQUENCES;
}

static void read_line(entry_reader *reader, slice line) {
    const notation *n = reader->notation;
    sequence_entry entry = {.letters = line, .label = line};
    if (reader->is_backwards || !is_plain_sequence(n, line)) {
        slice name, typed;
        entry.is_named = split_at_space(n, line, &name, &typed);
        if (entry.is_named) entry.label = name;
        entry.letters = letters_of(reader, entry.is_named ? typed : line);

        if (entry.letters.size == 0) return; /* a line of no-break spaces */
        if (is_plain_sequence(n, entry.letters) && may_join_words(n, entry.is_named ? typed : line))
            reader->doubt(reader->context, WARN_NAME_JOINED, line);
    }
    if (n->is_dna && is_placeholder(entry.letters) && is_plain_sequence(n, entry.letters))
        reader->doubt(reader->context, WARN_PLACEHOLDER, line);
    reader->take(reader->context, &entry);
}

static void read_list(entry_reader *reader, slice rest) {
    const notation *n = reader->notation;
    if (begins_with_heading(n, rest)) {
        /* One that could be a sequence is searched for, since a guess must not lose a pattern. */
        slice after = rest;
        slice heading = take_filled_line(n, &after);
        reader->is_backwards = says_backwards(heading);
        if (is_plain_sequence(n, heading))
            reader->doubt(reader->context, WARN_LIST_HAS_HEADER, heading);
        else
            rest = after;
    }

    for (slice line; (line = take_filled_line(n, &rest)).size > 0;) read_line(reader, line);
}

/* ---- Comments ---- */

/* "#1,ACGT" may be a row named "#1", or one that is commented out. A space after the sign tells. */
static bool may_be_row(const notation *n, slice line) {
    if (line.size < 2 || line.data[0] != '#' || !isalnum(line.data[1])) return false;

    bool is_numbered = isdigit(line.data[1]);
    for (size_t start = 0, at = 0; at <= line.size; at++) {
        if (at < line.size && !strchr(",;\t", line.data[at])) continue;
        slice field = slice_after(slice_before(line, at), start);
        if (start == 0) field = slice_after(field, first_word(field).size);

        letter_census census = count_letters(n, field);
        if (resembles_primer(census) || (is_numbered && is_sequence(census))) return true;
        start = at + 1;
    }
    return false;
}

static void doubt_comments(entry_reader *reader, slice rest) {
    if (reader->notation->wildcard == '#' || !memchr(rest.data, '#', rest.size)) return;
    while (rest.size > 0) {
        slice line = trimmed(take_any_line(&rest));
        if (may_be_row(reader->notation, line))
            reader->doubt(reader->context, WARN_ROW_COMMENTED, line);
    }
}

/* ---- Any file ---- */

bool read_sequence_file(entry_reader *reader, slice text) {
    doubt_comments(reader, text);

    slice rest = text;
    slice first = take_filled_line(reader->notation, &rest);
    if (first.size == 0 && trimmed(text).size > 0)
        return refuse_entry(reader, text.data, "the file has only comments");

    while (begins_with(first, ";")) first = take_filled_line(reader->notation, &rest);
    if (begins_with(first, ">"))
        return read_fasta(reader, slice_after(text, (size_t)(first.data - text.data)));

    uint8_t delimiter = delimiter_of(reader->notation, text);
    if (delimiter) return read_table(reader, text, delimiter);
    read_list(reader, text);
    return true;
}
