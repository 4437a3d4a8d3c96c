#include "files/doubts.h"

#include "characters.h"
#include "files/base/failure.h"
#include "formats.h"
#include "pattern_survey.h"

#include <assert.h>
#include <stdio.h>

#define BIT(kind) (1U << (kind))
static_assert(WARNING_NOT_BASES < 32, "each kind needs a bit");

enum {
    ON_RECORDS = BIT(WARNING_BASES_AS_TEXT) | BIT(WARNING_PROTEIN_AS_TEXT),
    ON_HEAD = ON_RECORDS | BIT(WARNING_CR_ENDS) | BIT(WARNING_NOT_BASES),
    ON_CHARACTERS = BIT(WARNING_NOT_UTF8) | BIT(WARNING_OTHER_NORMAL_FORM)
};

/* Non-ASCII units that settle whether a text is UTF-8. */
enum { UNITS_FOR_ENCODING = 64 };

/* How much of an input is looked at. */
typedef struct {
    size_t bytes_for_characters, units_for_accents;
    size_t letters_for_gaps;
} sample;

/* A directory may hold very many files, so those found in one get a shorter look. */
static const sample sample_of_root = {
    .bytes_for_characters = 16 * MIB, .units_for_accents = 4096, .letters_for_gaps = 256 * KIB};
static const sample sample_of_found = {
    .bytes_for_characters = 32 * KIB, .units_for_accents = 256, .letters_for_gaps = 32 * KIB};

/* ---- What could be missed ---- */

static uint32_t doubts_of_sequences(const hf_options *options, const pattern_survey *patterns) {
    uint32_t open = 0;
    if (!patterns->has_gap && options->wildcard == 0) open |= BIT(WARNING_GAPS);
    if (options->units == HF_DNA) open |= BIT(WARNING_NOT_BASES);
    return open;
}

static uint32_t doubts_of_text(const search_config *config, const pattern_survey *patterns) {
    /* Whoever asks for an input's very bytes knows what they are. */
    if (!config->reading.reads_marks) return 0;

    const hf_options *options = config->match.options;
    uint32_t open = BIT(WARNING_ARCHIVE);
    if (options->separator == '\n' && !patterns->has_cr) open |= BIT(WARNING_CR_ENDS);
    if (patterns->begins_with_bases) open |= BIT(WARNING_BASES_AS_TEXT);
    if (patterns->begins_with_peptide) open |= BIT(WARNING_PROTEIN_AS_TEXT);
    if (options->units != HF_UTF8) return open;

    if (patterns->has_non_ascii && !config->reading.declared) open |= BIT(WARNING_NOT_UTF8);
    if (patterns->letters.count > 0) open |= BIT(WARNING_OTHER_NORMAL_FORM);
    return open;
}

void doubter_init(doubter *d, const search_config *config, doubt_rules rules) {
    pattern_survey patterns = survey_patterns(rules);
    d->letters = patterns.letters;
    atomic_init(&d->open, config->content == CONTENT_SEQUENCES
                              ? doubts_of_sequences(config->match.options, &patterns)
                              : doubts_of_text(config, &patterns));
}

void doubt_input(const doubter *d, input_evidence *evidence) {
    evidence->open = atomic_load_explicit(&d->open, memory_order_relaxed);
    evidence->characters = (character_evidence){0};
    evidence->head_size = 0;
}

/* ---- One block ---- */

typedef struct {
    doubter *doubter;
    input_evidence *evidence;
    search_job *job;
    doubt_taker *take;
    const sample *sample;
} hearing;

static bool is_open(const hearing *h, uint32_t kinds) {
    return (h->evidence->open & kinds) != 0;
}

static void close_for_input(const hearing *h, uint32_t kinds) {
    h->evidence->open &= ~kinds;
}

/* Waiting for the turn makes the warning name the same input on any number of threads. */
static void give(const hearing *h, problem_kind kind, const char *cause) {
    if (!(atomic_load(&h->doubter->open) & BIT(kind)) || !job_await_turn(h->job)) return;
    if (!(atomic_fetch_and(&h->doubter->open, ~BIT(kind)) & BIT(kind))) return;

    problem warning = {0};
    fail_as(&warning, kind, "%s", cause);
    h->take(h->job, h->job->name, &warning);
}

/* The block's own text, as far as it lies within the input's first `size` bytes. */
static slice own_text_within(const block *b, size_t size) {
    size_t to = min_size(b->to, minus(size, b->offset));
    return (slice){.data = b->text + b->from, .size = minus(to, b->from)};
}

static bool ends_sample(const block *b, size_t size) {
    return b->is_last || b->offset + b->to >= size;
}

static void doubt_archive(const hearing *h) {
    const char *format = h->job->archive_format;
    if (format && h->job->is_root) {
        char cause[PROBLEM_TEXT_SIZE];
        (void)snprintf(cause, sizeof cause, "this %s archive is searched as bytes", format);
        give(h, WARNING_ARCHIVE, cause);
    }

    /* An archive is not text, so nothing else about it is worth saying. */
    close_for_input(h, format ? UINT32_MAX : BIT(WARNING_ARCHIVE));
}

static void judge_records(const hearing *h, slice head) {
    records_kind kind = kind_of_records(head);
    if (kind == FASTA_OF_BASES && is_open(h, BIT(WARNING_BASES_AS_TEXT)))
        give(h, WARNING_BASES_AS_TEXT, "this looks like FASTA, but is searched as lines");
    if (kind == FASTQ_OF_BASES && is_open(h, BIT(WARNING_BASES_AS_TEXT)))
        give(h, WARNING_BASES_AS_TEXT, "this looks like FASTQ, but is searched as lines");
    if (kind == FASTA_OF_PROTEIN && is_open(h, BIT(WARNING_PROTEIN_AS_TEXT)))
        give(h, WARNING_PROTEIN_AS_TEXT, "this looks like protein FASTA, but is searched as lines");
}

static void judge_head(const hearing *h, slice head) {
    if (is_open(h, BIT(WARNING_CR_ENDS)) && has_cr_line_ends(head))
        give(h, WARNING_CR_ENDS, "the lines end in CR alone, and are searched as one line");
    if (is_open(h, ON_RECORDS)) judge_records(h, head);
    if (is_open(h, BIT(WARNING_NOT_BASES)) && has_many_non_bases(head))
        give(h, WARNING_NOT_BASES, "many of the letters are not bases, so this is hardly DNA");
}

static void doubt_head(const hearing *h) {
    input_evidence *e = h->evidence;
    slice head = own_text_within(h->job->block, HEAD_SIZE);
    bool is_whole = ends_sample(h->job->block, HEAD_SIZE);
    if (!is_whole || e->head_size > 0) {
        size_t size = min_size(head.size, HEAD_SIZE - e->head_size);
        if (size > 0) memcpy(e->head + e->head_size, head.data, size);
        e->head_size += size;
        head = (slice){.data = e->head, .size = e->head_size};
    }
    if (!is_whole) return;

    if (head.size > 0) judge_head(h, head);
    close_for_input(h, ON_HEAD);
}

static void doubt_gaps(const hearing *h) {
    slice letters = own_text_within(h->job->block, h->sample->letters_for_gaps);
    bool is_aligned = has_gaps(letters);
    if (is_aligned) give(h, WARNING_GAPS, "the sequences have gaps, which match nothing");
    if (is_aligned || ends_sample(h->job->block, h->sample->letters_for_gaps))
        close_for_input(h, BIT(WARNING_GAPS));
}

/* Source trees hold tables of odd bytes, such as key maps. Those are not words that anyone seeks.
 */
static void judge_encoding(const hearing *h) {
    const character_evidence *seen = &h->evidence->characters;
    bool could_hold_words = h->job->is_root || seen->has_invalid_in_word;
    if (!seen->is_binary && seen->invalid > seen->valid && could_hold_words)
        give(h, WARNING_NOT_UTF8, "the text is not UTF-8, so non-ASCII patterns may be missed");
    close_for_input(h, BIT(WARNING_NOT_UTF8));
}

static void judge_accents(const hearing *h, bool is_last_look) {
    const character_evidence *seen = &h->evidence->characters;
    bool differs = seen->has_unsought_composed || seen->has_unsought_decomposed;
    if (differs && !seen->is_binary)
        give(h, WARNING_OTHER_NORMAL_FORM,
             seen->has_unsought_decomposed
                 ? "the text has decomposed letters (NFD) where a pattern has composed ones"
                 : "the text has composed letters (NFC) where a pattern has decomposed ones");
    if (differs || is_last_look) close_for_input(h, BIT(WARNING_OTHER_NORMAL_FORM));
}

static void doubt_characters(const hearing *h) {
    const block *b = h->job->block;
    character_evidence *seen = &h->evidence->characters;
    const accented_letters *letters = &h->doubter->letters;
    size_t at = b->from, to = at + own_text_within(b, h->sample->bytes_for_characters).size;
    bool is_last_look = ends_sample(b, h->sample->bytes_for_characters);

    if (is_open(h, BIT(WARNING_NOT_UTF8))) {
        at = gather_characters(seen, letters, b, at, to, UNITS_FOR_ENCODING);
        if (is_last_look || has_seen_enough(seen, UNITS_FOR_ENCODING)) judge_encoding(h);
    }
    if (is_open(h, BIT(WARNING_OTHER_NORMAL_FORM))) {
        size_t units = h->sample->units_for_accents;
        gather_characters(seen, letters, b, at, to, units);
        judge_accents(h, is_last_look || has_seen_enough(seen, units));
    }
}

void doubt_block(doubter *d, input_evidence *evidence, search_job *job, doubt_taker *take) {
    if (evidence->open == 0) return;
    hearing h = {
        .doubter = d,
        .evidence = evidence,
        .job = job,
        .take = take,
        .sample = job->is_root ? &sample_of_root : &sample_of_found,
    };

    /* What was decoded is UTF-8 by now. */
    if (job->encoding) close_for_input(&h, BIT(WARNING_NOT_UTF8));

    doubt_archive(&h);
    if (is_open(&h, ON_HEAD)) doubt_head(&h);
    if (is_open(&h, BIT(WARNING_GAPS))) doubt_gaps(&h);
    if (is_open(&h, ON_CHARACTERS)) doubt_characters(&h);
}
