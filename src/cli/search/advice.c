#include "advice.h"

#include "cli/options/options.h"
#include "common/utf8.h"

#include <ctype.h>
#include <unistd.h>

enum {
    ENOUGH_EVIDENCE = 64, /* non-ASCII units, after which an input is looked at no further */
    SHORTEST_MOTIF = 4,   /* letters; fewer could be any word */
    LETTERS_JUDGED = 20,  /* of a record's first line */
    ASCII_STRIDE = 32     /* bytes that are tested for ASCII at once */
};

#define HIGH_BIT_OF_EACH_BYTE 0x8080808080808080U
#define BASES "ACGTUN"

/* ---- Text that is not UTF-8 ---- */

/* Only such text is spelt differently in the encodings that resemble ASCII. */
static bool is_non_ascii_text(slice text) {
    uint8_t all_bits = 0;
    for (size_t at = 0; at < text.size; at++) all_bits |= text.data[at];
    return all_bits >= 0x80 && utf8_is_valid(text.data, text.size);
}

static bool has_non_ascii_text(const pattern_catalog *patterns) {
    for (size_t i = 0; i < patterns->searched.count; i++)
        if (is_non_ascii_text(spelling_text(patterns, i))) return true;
    return false;
}

static bool is_ascii_stride(const uint8_t *text) {
    uint64_t words[ASCII_STRIDE / sizeof(uint64_t)];
    memcpy(words, text, sizeof words);
    uint64_t all_bits = 0;
    for (size_t i = 0; i < COUNT_OF(words); i++) all_bits |= words[i];
    return (all_bits & HIGH_BIT_OF_EACH_BYTE) == 0;
}

static bool is_settled(const encoding_evidence *e) {
    return e->is_binary || e->valid + e->invalid >= ENOUGH_EVIDENCE;
}

static void gather(encoding_evidence *e, const block *b) {
    e->is_binary = b->first_nul != NO_NUL || memchr(b->text + b->from, '\0', b->to - b->from);

    size_t at = utf8_next_border(b->text, b->size, b->from);
    while (at < b->to && !is_settled(e)) {
        if (at + ASCII_STRIDE <= b->to && is_ascii_stride(b->text + at)) {
            at += ASCII_STRIDE;
            continue;
        }
        utf8_unit unit = utf8_decode(b->text + at, b->size - at);
        if (unit.size > 1) e->valid++;
        if (unit.code >= UTF8_INVALID) e->invalid++;
        at += unit.size;
    }
}

static void advise_on_encoding(adviser *a, encoding_evidence *e, outlet *out) {
    const search_job *job = out->job;
    if (job->encoding || is_settled(e)) return;

    gather(e, job->block);
    bool has_verdict = is_settled(e) || job->block->is_last;
    if (!has_verdict || e->is_binary || e->invalid <= e->valid) return;

    if (atomic_exchange(&a->said_encoding, true)) return;
    outlet_message(out,
                   "warning: %s is not UTF-8, so non-ASCII patterns may be missed; "
                   "name its encoding with --encoding",
                   job->name);
}

/* ---- FASTA searched as lines ---- */

static bool is_motif_of(slice text, const char *letters) {
    for (size_t i = 0; i < text.size; i++)
        if (text.data[i] == '\0' || !strchr(letters, toupper(text.data[i]))) return false;
    return text.size >= SHORTEST_MOTIF;
}

static bool begins_like_dna_fasta(slice text) {
    if (text.size == 0 || text.data[0] != '>') return false;
    take_until(&text, '\n');

    slice letters = without_last(take_until(&text, '\n'), '\r');
    letters.size = min_size(letters.size, LETTERS_JUDGED);
    return is_motif_of(letters, BASES);
}

/* Searching FASTA as lines is often meant, so this is only for a person at a terminal. */
static void advise_on_fasta(adviser *a, outlet *out) {
    const search_job *job = out->job;
    slice text = {.data = job->block->text, .size = job->block->size};
    if (job->view.start > 0 || !begins_like_dna_fasta(text) || !isatty(STDERR_FILENO)) return;

    if (atomic_exchange(&a->said_fasta, true)) return;
    outlet_message(out,
                   "hint: %s looks like FASTA; --dna searches both strands and across line wraps",
                   job->name);
}

void adviser_init(adviser *a, advice_rules rules, const pattern_catalog *patterns) {
    a->rules.on_encoding = rules.on_encoding && has_non_ascii_text(patterns);
    a->rules.on_fasta = rules.on_fasta && patterns->searched.count > 0 &&
                        is_motif_of(spelling_text(patterns, 0), IUPAC_LETTERS);
    atomic_init(&a->said_encoding, false);
    atomic_init(&a->said_fasta, false);
}

void advise_on_block(adviser *a, encoding_evidence *evidence, outlet *out) {
    if (a->rules.on_encoding) advise_on_encoding(a, evidence, out);
    if (a->rules.on_fasta) advise_on_fasta(a, out);
}
