#include "notation.h"

#include "common/unicode.h"

#include <ctype.h>
#include <strings.h>

/* Spreadsheets and word processors put these in. The single bytes are Windows-1252's. */
static const char *const spaces[] = {" ",      "\r",     "\n",     "\v",     "\f",     "\u00A0",
                                     "\u2002", "\u2003", "\u2009", "\u200A", "\u200B", "\u202F",
                                     "\u3000", "\uFEFF", "\xA0",   NULL};
static const char *const primes[] = {"'",      "`",      "\u2032", "\u2019", "\u2018", "\u00B4",
                                     "\u02B9", "\u02BC", "\x91",   "\x92",   "\xB4",   NULL};
static const char *const dashes[] = {"-",      "\u2010", "\u2011", "\u2012", "\u2013",
                                     "\u2014", "\u2212", "\x96",   "\x97",   NULL};

static const char *const arrows[] = {">", "\u2192", "to", NULL};

static const char *const placeholders[] = {
    "NA",   "N/A",  "N.A.",    "NaN",     "ND",      "N.D.", "TBA", "TBC", "TBD", "none",
    "null", "todo", "unknown", "missing", "pending", "-",    "--",  "?",   NULL};

enum {
    FEWEST_TELLING_LETTERS = 6, /* a shorter run of bases may be a word or a gene's name */
    FEWEST_PRIMER_BASES = 10,   /* if there are other letters among them */
    LONGEST_GROUP = 10,         /* letters, as in GenBank's layout */
    LONGEST_PLACEHOLDER = 7
};

notation notation_for(bool is_dna, uint8_t wildcard) {
    notation n = {.is_dna = is_dna, .wildcard = wildcard};
    const char *letters = is_dna ? "ACGTURYSWKMBDHVN" : "ABCDEFGHIJKLMNOPQRSTUVWXYZ*-";
    for (const char *letter = letters; *letter; letter++)
        n.is_letter[(uint8_t)*letter] = n.is_letter[ascii_fold((uint8_t)*letter)] = true;

    if (wildcard != 0) n.is_letter[toupper(wildcard)] = n.is_letter[tolower(wildcard)] = true;
    return n;
}

bool is_plain_sequence(const notation *n, slice text) {
    for (size_t at = 0; at < text.size; at++)
        if (!n->is_letter[text.data[at]]) return false;
    return true;
}

/* ---- Signs ---- */

/* Takes one of the signs off the front of *rest, if one is there. */
static bool take_sign(slice *rest, const char *const *signs) {
    if (rest->size == 0 || isalnum(rest->data[0])) return false;
    for (; *signs; signs++) {
        if (!begins_with(*rest, *signs)) continue;
        *rest = slice_after(*rest, strlen(*signs));
        return true;
    }
    return false;
}

static void skip_signs(slice *rest, const char *const *signs) {
    while (take_sign(rest, signs)) continue;
}

static bool follows_space(slice line, size_t at) {
    return at == 0 || final_space(slice_before(line, at)) > 0;
}

slice without_comment(const notation *n, slice line) {
    line = trimmed(line);
    if (n->wildcard == '#') return line;

    for (size_t at = 0; at < line.size; at++)
        if (line.data[at] == '#' && follows_space(line, at)) return trimmed(slice_before(line, at));
    return line;
}

/* ---- The ends ---- */

/* Takes off "5'-", "5'" or "5-". Returns the digit, or 0 having done nothing. */
static uint8_t take_opening(slice *rest) {
    slice after = *rest;
    skip_signs(&after, spaces);
    if (!begins_with(after, "5") && !begins_with(after, "3")) return 0;
    uint8_t digit = after.data[0];
    after = slice_after(after, 1);

    bool has_prime = take_sign(&after, primes);
    skip_signs(&after, spaces);
    bool has_dash = take_sign(&after, dashes);
    if (!has_prime && !has_dash) return 0;

    *rest = after;
    return digit;
}

/* Whether the text is just "-3'", "3'" or "-3", for that digit. */
static bool is_closing(slice text, const char *digit) {
    bool has_dash = take_sign(&text, dashes);
    skip_signs(&text, spaces);
    if (!begins_with(text, digit)) return false;
    text = slice_after(text, 1);

    bool has_prime = take_sign(&text, primes);
    skip_signs(&text, spaces);
    return text.size == 0 && (has_prime || has_dash);
}

/* Whether the text goes on from a 3 to a 5 as a direction does. A bare "3-5" may be a range. */
static bool leads_to_five(slice rest, bool is_in_brackets) {
    bool has_prime = take_sign(&rest, primes);
    skip_signs(&rest, spaces);
    skip_signs(&rest, dashes);

    bool has_arrow = false;
    for (const char *const *arrow = arrows; *arrow && !has_arrow; arrow++) {
        has_arrow = begins_with(rest, *arrow);
        if (has_arrow) rest = slice_after(rest, strlen(*arrow));
    }
    skip_signs(&rest, dashes);
    skip_signs(&rest, spaces);
    return begins_with(rest, "5") && (has_prime || has_arrow || is_in_brackets);
}

bool says_backwards(slice heading) {
    for (size_t at = 0; at < heading.size; at++) {
        uint8_t previous = at > 0 ? heading.data[at - 1] : ' ';
        if (heading.data[at] != '3' || isdigit(previous)) continue;
        if (leads_to_five(slice_after(heading, at + 1), previous == '(')) return true;
    }
    return false;
}

/* ---- The letters ---- */

typedef struct {
    const notation *notation;
    slice rest;
    bool is_backwards; /* written from 3' to 5' */
} letter_reader;

static letter_reader start_reading(const notation *n, slice typed) {
    letter_reader reader = {.notation = n, .rest = typed};
    reader.is_backwards = take_opening(&reader.rest) == '3';
    return reader;
}

/* Returns false at the end. */
static bool read_letter(letter_reader *reader, uint8_t *letter) {
    slice *rest = &reader->rest;
    if (rest->size > 0 && !reader->notation->is_letter[rest->data[0]]) skip_signs(rest, spaces);
    if (rest->size == 0) return false;
    if (!isalpha(rest->data[0]) && is_closing(*rest, reader->is_backwards ? "5" : "3"))
        return false;

    *letter = rest->data[0];
    *rest = slice_after(*rest, 1);
    return true;
}

static bool is_base(uint8_t letter) {
    letter = ascii_fold(letter);
    return letter == 'a' || letter == 'c' || letter == 'g' || letter == 't' || letter == 'u';
}

static bool may_be_inosine(const notation *n, uint8_t letter) {
    return !n->is_letter[letter] && ascii_fold(letter) == 'i';
}

/* An I is inosine only among bases, or else words such as "this" would be DNA. */
static bool allows_inosine(size_t bases, size_t size) {
    return 3 * bases >= size;
}

letter_census count_letters(const notation *n, slice typed) {
    letter_census census = {0};
    size_t inosines = 0;
    letter_reader reader = start_reading(n, typed);
    for (uint8_t letter; read_letter(&reader, &letter);) {
        if (n->is_letter[letter])
            census.letters++;
        else if (may_be_inosine(n, letter))
            inosines++;
        else
            census.strays++;
        if (is_base(letter)) census.bases++;
        if (islower(letter)) census.lower_case++;
    }

    if (allows_inosine(census.bases, census.letters + census.strays + inosines))
        census.letters += inosines;
    else
        census.strays += inosines;
    return census;
}

static void reverse(uint8_t *letters, size_t size) {
    for (size_t at = 0; at < size / 2; at++) {
        uint8_t letter = letters[at];
        letters[at] = letters[size - 1 - at];
        letters[size - 1 - at] = letter;
    }
}

slice tidy_sequence(const notation *n, slice typed, uint8_t *out) {
    size_t size = 0, bases = 0;
    letter_reader reader = start_reading(n, typed);
    for (uint8_t letter; read_letter(&reader, &letter);) {
        out[size++] = letter;
        if (is_base(letter)) bases++;
    }

    if (allows_inosine(bases, size))
        for (size_t at = 0; at < size; at++)
            if (may_be_inosine(n, out[at])) out[at] = 'N';
    if (reader.is_backwards) reverse(out, size);
    return (slice){.data = out, .size = size};
}

static bool marks_an_end(const notation *n, slice typed) {
    for (size_t at = 0; at < typed.size; at++) {
        uint8_t byte = typed.data[at];
        if ((byte == '3' || byte == '5') && !n->is_letter[byte]) return true;
    }
    return false;
}

slice tidy_backward_sequence(const notation *n, slice typed, uint8_t *out) {
    slice letters = tidy_sequence(n, typed, out);
    if (!marks_an_end(n, typed)) reverse(out, letters.size);
    return letters;
}

/* ---- Guesses ---- */

bool resembles_dna(letter_census census) {
    return census.bases >= FEWEST_TELLING_LETTERS &&
           3 * census.bases >= 2 * (census.letters + census.strays);
}

bool resembles_primer(letter_census census) {
    bool is_all_bases = census.bases == census.letters + census.strays;
    return resembles_dna(census) && (is_all_bases || census.bases >= FEWEST_PRIMER_BASES);
}

/* Counts the letters up to the next space, and takes them off. There are none at the end. */
static letter_census read_word(letter_reader *reader) {
    letter_census word = {0};
    for (uint8_t letter; read_letter(reader, &letter);) {
        word.letters++;
        if (is_base(letter)) word.bases++;
        if (islower(letter)) word.lower_case++;
        if (take_sign(&reader->rest, spaces)) break;
    }
    return word;
}

/* Groups are short and of one size, but for a shorter last one. */
bool may_join_words(const notation *n, slice typed) {
    letter_reader reader = start_reading(n, typed);
    letter_census first = read_word(&reader), second = read_word(&reader);
    if (second.letters == 0) return false;

    size_t words = 2, longest = max_size(first.letters, second.letters);
    for (letter_census next; (next = read_word(&reader)).letters > 0; words++)
        longest = max_size(longest, next.letters);
    if (longest > LONGEST_GROUP) return true;
    if (first.letters < second.letters && second.letters >= FEWEST_TELLING_LETTERS) return true;
    if (words > 2)
        return n->is_dna && first.letters > second.letters && first.bases < first.letters;

    if (!n->is_dna)
        return first.letters < second.letters || !first.lower_case != !second.lower_case;
    if (first.letters == second.letters) return false;
    letter_census shorter = first.letters < second.letters ? first : second;
    return first.letters == 1 || shorter.bases < shorter.letters;
}

bool is_placeholder(slice text) {
    if (text.size > LONGEST_PLACEHOLDER) return false;
    for (const char *const *word = placeholders; *word; word++)
        if (strlen(*word) == text.size &&
            strncasecmp((const char *)text.data, *word, text.size) == 0)
            return true;
    return false;
}

bool resembles_expression(const notation *n, slice text) {
    for (size_t at = 0; at < text.size; at++) {
        uint8_t sign = text.data[at];
        if (n->is_letter[sign]) continue;
        bool follows_letter = at > 0 && isalpha(text.data[at - 1]);
        uint8_t next = at + 1 < text.size ? text.data[at + 1] : 0;

        if ((sign == '[' || sign == '{') && (isalnum(next) || next == '^')) return true;
        if (sign == '(' && isdigit(next)) return true;
        if ((sign == '^' || sign == '|' || sign == '\\') && isalpha(next)) return true;
        if (sign == '$' && follows_letter) return true;
    }
    return false;
}
