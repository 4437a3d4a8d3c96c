#include "rows.h"

#include <ctype.h>

enum { LINES_SAMPLED = 100 };

/* The earlier wins a tie: where semicolons divide cells, numbers have decimal commas. */
static const uint8_t delimiters[] = {'\t', ';', ','};

/* The comma of a repeat, as in "x(2,4)", divides no cells. */
static bool is_divided_by(slice line, uint8_t delimiter) {
    bool is_in_quotes = false, is_in_repeat = false;
    for (size_t at = 0; at < line.size; at++) {
        uint8_t byte = line.data[at];
        if (byte == '"') is_in_quotes = !is_in_quotes;
        if (byte == delimiter && !is_in_quotes && !is_in_repeat) return true;
        is_in_repeat = byte == '(' || byte == '{' || (is_in_repeat && isdigit(byte));
    }
    return false;
}

/* The line without its comment; but the "#2" of "primer #2" begins none. */
static slice line_with_cells(const notation *n, slice line) {
    line = trimmed(line);
    slice before = without_comment(n, line);
    slice comment = trimmed(slice_after(line, before.size));
    bool is_number = before.size > 0 && comment.size > 1 && isdigit(comment.data[1]);
    return is_number ? line : before;
}

uint8_t delimiter_of(const notation *n, slice text) {
    size_t lines_with[COUNT_OF(delimiters)] = {0};
    bool has_quotes = false;
    for (size_t sampled = 0; text.size > 0 && sampled < LINES_SAMPLED;) {
        slice line = line_with_cells(n, take_any_line(&text));
        if (line.size == 0) continue;
        sampled++;

        if (line.data[0] == '"' && n->wildcard != '"') has_quotes = true;
        for (size_t i = 0; i < COUNT_OF(delimiters); i++)
            if (delimiters[i] != n->wildcard && is_divided_by(line, delimiters[i])) lines_with[i]++;
    }

    size_t best = 0;
    for (size_t i = 1; i < COUNT_OF(delimiters); i++)
        if (lines_with[i] > lines_with[best]) best = i;
    return lines_with[best] > 0 || has_quotes ? delimiters[best] : 0;
}

/* ---- Cells ---- */

static bool ends_cell(const row_reader *rows, uint8_t byte) {
    return byte == rows->delimiter || is_line_end(byte);
}

/* The index of the quote that closes the one at the start of the text, or else the text's size. */
static size_t closing_quote(slice text) {
    for (size_t at = 1; at < text.size; at++) {
        if (text.data[at] != '"') continue;
        if (at + 1 == text.size || text.data[at + 1] != '"') return at;
        at++;
    }
    return text.size;
}

/* Takes a cell off the text, up to the byte that ends it. */
static cell take_cell(row_reader *rows) {
    slice *rest = &rows->rest;
    size_t start = 0;
    while (start < rest->size && rest->data[start] == ' ') start++;

    size_t end = start;
    bool opens_quote = begins_with(slice_after(*rest, start), "\"");
    if (opens_quote) end += closing_quote(slice_after(*rest, start));
    if (opens_quote && end == rest->size) rows->open_quote = rest->data + start;
    size_t quote_end = end;

    while (end < rest->size && !ends_cell(rows, rest->data[end])) end++;

    /* With more than a comment after the closing quote, the quotes are part of the text. */
    cell taken = {.text = trimmed(slice_before(*rest, end))};
    if (opens_quote && quote_end < end) {
        slice inside = slice_after(slice_before(*rest, quote_end), start + 1);
        slice after = slice_after(slice_before(*rest, end), quote_end + 1);
        if (without_comment(rows->notation, after).size == 0)
            taken = (cell){.text = trimmed(inside), .is_quoted = true};
    }
    *rest = slice_after(*rest, end);
    return taken;
}

/* ---- Rows ---- */

/* Excel's "sep=;" is one as well. */
static bool is_comment(const notation *n, slice line) {
    line = trimmed(line);
    bool names_delimiter = begins_with(line, "sep=") && line.size <= strlen("sep=;");
    return names_delimiter || (begins_with(line, "#") && n->wildcard != '#');
}

/* Returns whether any cell has text. */
static bool take_row(row_reader *rows) {
    bool has_text = false;
    rows->cells.count = 0;
    for (bool has_more = true; has_more;) {
        cell taken = take_cell(rows);
        LIST_ADD(rows->cells, taken);
        if (taken.text.size > 0) has_text = true;

        has_more = rows->rest.size > 0 && rows->rest.data[0] == rows->delimiter;
        if (rows->rest.size > 0) rows->rest = slice_after(rows->rest, 1);
    }
    return has_text;
}

bool next_row(row_reader *rows) {
    while (rows->rest.size > 0) {
        rows->rest = without_mark(rows->rest);
        slice after_line = rows->rest;
        if (is_comment(rows->notation, take_any_line(&after_line)))
            rows->rest = after_line;
        else if (take_row(rows))
            return !rows->open_quote;
    }
    return false;
}

cell cell_at(const row_reader *rows, size_t column) {
    assert(rows->cells.count > 0);
    if (column < rows->cells.count) return rows->cells.at[column];
    return (cell){.text = slice_before(rows->cells.at[0].text, 0)};
}

slice unescape_cell(cell c) {
    if (!c.is_quoted) return c.text;

    uint8_t *bytes = (uint8_t *)c.text.data;
    size_t kept = 0;
    for (size_t at = 0; at < c.text.size; at++) {
        if (bytes[at] == '"' && at + 1 < c.text.size) at++;
        bytes[kept++] = bytes[at];
    }
    memset(bytes + kept, ' ', c.text.size - kept);
    return slice_before(c.text, kept);
}
