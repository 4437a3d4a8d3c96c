#include "headings.h"

#include "list_lines.h"

#include <ctype.h>
#include <strings.h>

static const char *const name_words[] = {"name", "id", "identifier", "label", NULL};
static const char *const sequence_words[] = {"sequence", "seq", NULL};
static const char *const oligo_words[] = {
    "primer",      "oligo",   "oligonucleotide", "probe",   "guide", "spacer",
    "protospacer", "target",  "barcode",         "bc",      "umi",   "index",
    "adapter",     "adaptor", "motif",           "pattern", "kmer",  "site",
    "peptide",     "protein", "epitope",         "dna",     "cdna",  "rna",
    "grna",        "sgrna",   "crrna",           "sirna",   "shrna", "mirna",
    "mrna",        NULL};

/* In either case, and singular or plural. */
static bool is_one_of(slice word, const char *const *words) {
    for (; *words; words++) {
        size_t size = strlen(*words);
        bool is_plural = word.size == size + 1 && tolower(word.data[size]) == 's';
        if (word.size != size && !is_plural) continue;
        if (strncasecmp((const char *)word.data, *words, size) == 0) return true;
    }
    return false;
}

/* Takes a run of letters off *rest. In camel case, as in "PrimerName", each part is a word, but
 * "sgRNA" is one. */
static slice take_word(slice *rest) {
    while (rest->size > 0 && !isalpha(rest->data[0])) *rest = slice_after(*rest, 1);

    size_t size = 0;
    for (; size < rest->size && isalpha(rest->data[size]); size++) {
        bool is_hump = size > 0 && islower(rest->data[size - 1]) && isupper(rest->data[size]);
        if (is_hump && !begins_with(slice_after(*rest, size), "RNA") &&
            !begins_with(slice_after(*rest, size), "DNA"))
            break;
    }

    slice word = slice_before(*rest, size);
    *rest = slice_after(*rest, size);
    return word;
}

heading_kind heading_of(slice text) {
    heading_kind kind = HEADS_NOTHING;
    for (size_t count = 0;; count++) {
        slice word = take_word(&text);
        if (word.size == 0) return kind;
        if (is_one_of(word, name_words)) return HEADS_NAMES;

        bool says_sequence = is_one_of(word, sequence_words);
        if (says_sequence && count == 0)
            kind = HEADS_SEQUENCES;
        else if (says_sequence || kind == HEADS_SEQUENCES || is_one_of(word, oligo_words))
            kind = HEADS_OLIGOS;
    }
}
