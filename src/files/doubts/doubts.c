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
static const sample sample_of_operand = {
    .bytes_for_characters = 16 * MIB, .units_for_accents = 4096, .letters_for_gaps = 256 * KIB};
static const sample sample_of_found = {
    .bytes_for_characters = 32 * KIB, .units_for_accents = 256, .letters_for_gaps = 32 * KIB};

/* ---- What could be missed ---- */

static uint32_t doubts_of_sequences(const hf_options *options, const pattern_survey *patterns) {
    uint32_t possible = 0;
    if (!patterns->has_gap && options->wildcard == 0) possible |= BIT(WARNING_GAPS);
    if (options->units == HF_DNA) possible |= BIT(WARNING_NOT_BASES);
    return possible;
}

static uint32_t doubts_of_text(const search_config *config, const pattern_survey *patterns) {
    /* Whoever asks for an input's very bytes knows what they are. */
    if (!config->reading.reads_marks) return 0;

    const hf_options *options = config->match.options;
    uint32_t possible = BIT(WARNING_ARCHIVE);
    if (options->separator == '\n' && !patterns->has_cr) possible |= BIT(WARNING_CR_ENDS);
    if (patterns->has_bases) possible |= BIT(WARNING_BASES_AS_TEXT);
    if (patterns->has_peptide) possible |= BIT(WARNING_PROTEIN_AS_TEXT);
    if (options->units != HF_UTF8) return possible;

    if (patterns->has_non_ascii && !config->reading.declared) possible |= BIT(WARNING_NOT_UTF8);
    if (patterns->letters.count > 0) possible |= BIT(WARNING_OTHER_NORMAL_FORM);
    return possible;
}

void doubter_init(doubter *d, const search_config *config, doubt_rules rules) {
    pattern_survey patterns = survey_patterns(rules);
    d->letters = patterns.letters;
    atomic_init(&d->unreported, config->content == CONTENT_SEQUENCES
                                    ? doubts_of_sequences(config->match.options, &patterns)
                                    : doubts_of_text(config, &patterns));
}

void doubt_input(const doubter *d, input_evidence *evidence) {
    evidence->unchecked = atomic_load_explicit(&d->unreported, memory_order_relaxed);
    evidence->characters = (character_evidence){0};
    evidence->head_size = 0;
}

/* ---- One block ---- */

typedef struct {
    doubter *doubter;
    input_evidence *evidence;
    search_job *job;
    doubt_taker *take;
    bool is_named_operand; /* and not found in a directory or an archive */
    const sample *sample;
} block_check;

static bool needs_check(const block_check *check, uint32_t kinds) {
    return (check->evidence->unchecked & kinds) != 0;
}

static void mark_checked(const block_check *check, uint32_t kinds) {
    check->evidence->unchecked &= ~kinds;
}

/* Waiting for the turn makes the warning name the same input on any number of threads. */
static void report_once(const block_check *check, problem_kind kind, const char *cause) {
    if (!(atomic_load(&check->doubter->unreported) & BIT(kind)) || !job_await_turn(check->job))
        return;
    if (!(atomic_fetch_and(&check->doubter->unreported, ~BIT(kind)) & BIT(kind))) return;

    problem warning = {0};
    fail_as(&warning, kind, "%s", cause);
    check->take(check->job, check->job->name, &warning);
}

/* The block's own text, as far as it lies within the input's first `size` bytes. */
static slice own_text_within(const block *b, size_t size) {
    size_t to = min_size(b->to, minus(size, b->offset));
    return (slice){.data = b->text + b->from, .size = minus(to, b->from)};
}

static bool ends_sample(const block *b, size_t size) {
    return b->is_last || b->offset + b->to >= size;
}

static void doubt_archive(const block_check *check) {
    const char *format = check->job->archive_format;
    if (format && check->is_named_operand) {
        char cause[PROBLEM_TEXT_SIZE];
        (void)snprintf(cause, sizeof cause, "this %s archive is searched as bytes", format);
        report_once(check, WARNING_ARCHIVE, cause);
    }

    /* An archive is not text, so nothing else about it is worth saying. */
    mark_checked(check, format ? UINT32_MAX : BIT(WARNING_ARCHIVE));
}

static void warn_of_records(const block_check *check, slice head) {
    records_kind kind = kind_of_records(head);
    if (kind == FASTA_OF_BASES && needs_check(check, BIT(WARNING_BASES_AS_TEXT)))
        report_once(check, WARNING_BASES_AS_TEXT,
                    "this looks like FASTA, but is searched as lines");
    if (kind == FASTQ_OF_BASES && needs_check(check, BIT(WARNING_BASES_AS_TEXT)))
        report_once(check, WARNING_BASES_AS_TEXT,
                    "this looks like FASTQ, but is searched as lines");
    if (kind == FASTA_OF_PROTEIN && needs_check(check, BIT(WARNING_PROTEIN_AS_TEXT)))
        report_once(check, WARNING_PROTEIN_AS_TEXT,
                    "this looks like protein FASTA, but is searched as lines");
}

/* A log may open with a long line of progress, in which each CR only goes back to the margin. */
static bool has_line_feed(const block *b) {
    return memchr(b->text + b->from, '\n', b->to - b->from) != NULL;
}

static void warn_of_head(const block_check *check, slice head) {
    if (needs_check(check, BIT(WARNING_CR_ENDS)) && has_cr_line_ends(head) &&
        !has_line_feed(check->job->block))
        report_once(check, WARNING_CR_ENDS,
                    "the lines end in CR alone, and are searched as one line");
    if (needs_check(check, ON_RECORDS)) warn_of_records(check, head);
    if (needs_check(check, BIT(WARNING_NOT_BASES)) && has_many_non_bases(head))
        report_once(check, WARNING_NOT_BASES,
                    "many of the letters are not bases, so this is hardly DNA");
}

static void doubt_head(const block_check *check) {
    input_evidence *e = check->evidence;
    slice head = own_text_within(check->job->block, HEAD_SIZE);
    bool is_whole = ends_sample(check->job->block, HEAD_SIZE);
    if (!is_whole || e->head_size > 0) {
        size_t size = min_size(head.size, HEAD_SIZE - e->head_size);
        if (size > 0) memcpy(e->head + e->head_size, head.data, size);
        e->head_size += size;
        head = (slice){.data = e->head, .size = e->head_size};
    }
    if (!is_whole) return;

    if (head.size > 0) warn_of_head(check, head);
    mark_checked(check, ON_HEAD);
}

static void doubt_gaps(const block_check *check) {
    slice letters = own_text_within(check->job->block, check->sample->letters_for_gaps);
    bool is_aligned = has_gaps(letters);
    if (is_aligned)
        report_once(check, WARNING_GAPS, "the sequences have gaps, which match nothing");
    if (is_aligned || ends_sample(check->job->block, check->sample->letters_for_gaps))
        mark_checked(check, BIT(WARNING_GAPS));
}

/* Source trees hold tables of odd bytes, such as key maps. Those are not words that anyone seeks.
 */
static void warn_of_encoding(const block_check *check) {
    const character_evidence *seen = &check->evidence->characters;
    bool could_hold_words = check->is_named_operand || seen->has_invalid_in_word;
    if (!seen->is_binary && seen->invalid > seen->valid && could_hold_words)
        report_once(check, WARNING_NOT_UTF8,
                    "the text is not UTF-8, so non-ASCII patterns may be missed");
    mark_checked(check, BIT(WARNING_NOT_UTF8));
}

static void warn_of_accents(const block_check *check, bool is_last_look) {
    const character_evidence *seen = &check->evidence->characters;
    bool differs = seen->has_unsought_composed || seen->has_unsought_decomposed;
    if (differs && !seen->is_binary)
        report_once(
            check, WARNING_OTHER_NORMAL_FORM,
            seen->has_unsought_decomposed
                ? "the text has decomposed letters (NFD) where a pattern has composed ones"
                : "the text has composed letters (NFC) where a pattern has decomposed ones");
    if (differs || is_last_look) mark_checked(check, BIT(WARNING_OTHER_NORMAL_FORM));
}

static void doubt_characters(const block_check *check) {
    const block *b = check->job->block;
    character_evidence *seen = &check->evidence->characters;
    const accented_letters *letters = &check->doubter->letters;
    size_t at = b->from, to = at + own_text_within(b, check->sample->bytes_for_characters).size;
    bool is_last_look = ends_sample(b, check->sample->bytes_for_characters);

    if (needs_check(check, BIT(WARNING_NOT_UTF8))) {
        at = gather_characters(seen, letters, b, at, to, UNITS_FOR_ENCODING);
        if (is_last_look || has_seen_enough(seen, UNITS_FOR_ENCODING)) warn_of_encoding(check);
    }
    if (needs_check(check, BIT(WARNING_OTHER_NORMAL_FORM))) {
        size_t units = check->sample->units_for_accents;
        gather_characters(seen, letters, b, at, to, units);
        warn_of_accents(check, is_last_look || has_seen_enough(seen, units));
    }
}

void doubt_block(doubter *d, input_evidence *evidence, search_job *job, doubt_taker *take) {
    if (evidence->unchecked == 0) return;
    block_check check = {
        .doubter = d,
        .evidence = evidence,
        .job = job,
        .take = take,
        .is_named_operand = job->is_root,
        .sample = job->is_root ? &sample_of_operand : &sample_of_found,
    };

    /* What was decoded is UTF-8 by now. */
    if (job->encoding) mark_checked(&check, BIT(WARNING_NOT_UTF8));

    doubt_archive(&check);
    if (needs_check(&check, ON_HEAD)) doubt_head(&check);
    if (needs_check(&check, BIT(WARNING_GAPS))) doubt_gaps(&check);
    if (needs_check(&check, ON_CHARACTERS)) doubt_characters(&check);
}
