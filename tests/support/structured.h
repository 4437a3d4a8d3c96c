/* Seeded texts that change character midway.
 *
 * The tuned engines learn from the text: which bytes are rare, which filter fails, how long to
 * rest. Uniform random text never proves a lesson wrong. These texts do, by joining passages of
 * different kinds.
 */
#ifndef STRUCTURED_H
#define STRUCTURED_H

#include "generate.h"

typedef enum {
    PROSE,          /* lines of words, a few of them common; some end in CRLF */
    PERIODS,        /* a short period with rare flaws */
    DNA_REPEATS,    /* random bases, tandem repeats, damaged copies of earlier text, runs of N */
    UNEVEN_FOLDING, /* words whose letters change their size in bytes when folded */
    PASSAGE_KINDS
} passage_kind;

/* Fills text[from, to), of which text[0, from) is already written. The last character may be cut.
 */
void write_passage(uint8_t *text, size_t from, size_t to, passage_kind kind);

/* Fills a text with several passages; for HF_DNA, mostly of bases. */
void structured_text(uint8_t *text, size_t size, hf_units units);

#endif
