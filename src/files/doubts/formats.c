#include "formats.h"

#include "files/sequences/letters.h"

enum {
    FEWEST_BASES = 4,
    FEWEST_AMINO_ACIDS = 10,
    LETTERS_JUDGED = 200, /* of a record's first lines */

    /* About a third of the letters of protein or prose are not IUPAC's. DNA has at most a stray. */
    FEWEST_NON_BASES = 3,
    LETTERS_PER_NON_BASE = 10
};

/* ---- Line ends ---- */

bool has_cr_line_ends(slice head) {
    if (memchr(head.data, '\n', head.size) || !memchr(head.data, '\r', head.size - 1)) return false;

    for (size_t at = 0; at < head.size; at++) {
        uint8_t byte = head.data[at];
        bool is_binary = byte < '\t' || (byte > '\r' && byte < ' ');
        if (is_binary) return false;
    }
    return true;
}

/* ---- Sequences ---- */

#define LETTER(capital) (1U << ((capital) - 'A'))

enum {
    PLAIN_BASES = LETTER('A') | LETTER('C') | LETTER('G') | LETTER('T') | LETTER('U') | LETTER('N'),
    /* No IUPAC code. X is none either, but masks repeats. */
    NON_BASES = LETTER('E') | LETTER('F') | LETTER('I') | LETTER('J') | LETTER('L') | LETTER('O') |
                LETTER('P') | LETTER('Q') | LETTER('Z')
};

static size_t count_letters(slice text, uint32_t wanted) {
    size_t count = 0;
    for (size_t at = 0; at < text.size; at++)
        if (is_ascii_letter(text.data[at]))
            count += (wanted >> ((text.data[at] | LOWER_CASE_BIT) - 'a')) & 1;
    return count;
}

/* Words such as "human" are all IUPAC letters too, so most must be plain bases. */
bool looks_like_bases(slice text) {
    bool is_iupac = count_letters(text, ~(uint32_t)NON_BASES) == text.size;
    return is_iupac && 3 * count_letters(text, PLAIN_BASES) > 2 * text.size;
}

bool looks_like_protein(slice text) {
    for (size_t at = 0; at < text.size; at++)
        if (text.data[at] < 'A' || text.data[at] > 'Z') return false;
    return true;
}

static bool is_line_end(uint8_t byte) {
    return byte == '\n' || byte == '\r';
}

static slice from_next_line(slice text) {
    size_t at = 0;
    while (at < text.size && !is_line_end(text.data[at])) at++;
    while (at < text.size && is_line_end(text.data[at])) at++;
    return slice_after(text, at);
}

records_kind kind_of_records(slice head) {
    if (is_line_end(head.data[0])) head = from_next_line(head);
    if (head.size == 0) return NO_RECORDS;
    bool is_fasta = head.data[0] == '>';
    if (!is_fasta && head.data[0] != '@') return NO_RECORDS;

    /* The first record's letters, without line ends, gaps and stops. */
    slice rest = from_next_line(head);
    uint8_t gathered[LETTERS_JUDGED];
    slice letters = {.data = gathered};
    for (size_t at = 0; at < rest.size && letters.size < LETTERS_JUDGED; at++) {
        uint8_t byte = rest.data[at];
        if (byte == (is_fasta ? '>' : '+')) break;
        if (is_ascii_letter(byte))
            gathered[letters.size++] = byte;
        else if (!is_line_end(byte) && !counts_as_letter(byte))
            return NO_RECORDS;
    }

    if (letters.size >= FEWEST_BASES && looks_like_bases(letters))
        return is_fasta ? FASTA_OF_BASES : FASTQ_OF_BASES;
    bool is_protein = letters.size >= FEWEST_AMINO_ACIDS && looks_like_protein(letters);
    return is_fasta && is_protein ? FASTA_OF_PROTEIN : NO_RECORDS;
}

bool has_gaps(slice letters) {
    if (letters.size == 0) return false;
    return memchr(letters.data, '-', letters.size) || memchr(letters.data, '.', letters.size);
}

bool has_many_non_bases(slice letters) {
    size_t count = count_letters(letters, NON_BASES);
    return count >= FEWEST_NON_BASES && count * LETTERS_PER_NON_BASE > letters.size;
}
