#include "refusals.h"

#include "cli/base/console.h"

#include <ctype.h>

/* Letters on each side of a hit. Every block carries that many more as context. */
enum { LONGEST_FLANK = 1000000 };

static void check_matching(const options *o) {
    bool has_edits = o->edits != UNSET, has_mismatches = o->mismatches != UNSET;
    if (has_edits && has_mismatches) die("--edits and --mismatches cannot be combined");
    if (errors_wanted(o) > HF_MAX_ERRORS)
        die("the limit on edits and mismatches is %u", HF_MAX_ERRORS);
    if (o->best && !has_edits && !has_mismatches) die("--best needs --edits or --mismatches");
    if (o->smart_case && (o->hex || o->sequences))
        die("-S applies to text, not to --hex, --dna or --seq");
    if (o->hex && o->normalize) die("--hex and --normalize cannot be combined");
    if (o->hex && o->wildcard && strcmp(o->wildcard, "?") != 0)
        die("--wildcard does not apply to --hex, where ?? stands for any byte");
}

static void check_exact_end(const options *o, const char *name, size_t units) {
    if (units == UNSET) return;
    if (units > HF_MAX_PATTERN_BYTES) die("%s is longer than any pattern can be", name);
    if (o->normalize)
        die("%s and --normalize cannot be combined: the spellings differ in length", name);
}

static void check_pam(const options *o) {
    if (!o->pam) return;
    if (!o->dna) die("--pam needs --dna");

    bool is_valid = *o->pam != '\0';
    for (const char *at = o->pam; *at; at++) {
        bool is_wildcard = o->wildcard && *at == *o->wildcard;
        if (!is_wildcard && !strchr(IUPAC_LETTERS, toupper((unsigned char)*at))) is_valid = false;
    }
    if (!is_valid) die("--pam needs IUPAC letters, such as NGG or NRG, not '%s'", o->pam);
}

static void check_output(const options *o) {
    if (o->invert && !selects(o)) {
        if (o->sequences)
            die("-v selects records, so it needs --records, --paired, -c, -l, -L or -q");
        die("-v selects lines, which have no hits to list, count or rank");
    }

    /* A table that -q or -l has overridden still counts. */
    bool has_table = o->hits || o->json || o->output == OUTPUT_HITS;
    if (o->cigar && (o->bed || !has_table)) die("--cigar needs --hits or --json");
    if (o->by_file && o->output != OUTPUT_BY_PATTERN)
        die("--by-file needs --count-by-pattern, without -q, -l or -L");
}

static void check_columns(const options *o) {
    if (!o->column) return;
    const char *name = o->vimgrep ? "--vimgrep" : "--column";
    if (o->sequences) die("sequences have no lines, so %s does not apply", name);
    if (o->explain != EXPLAIN_NOTHING) die("--explain does not take %s", name);
    if (o->output != OUTPUT_LINES)
        die("%s applies only to printed lines, not to counts, names, tables or -q", name);
}

static void check_all_patterns(const options *o) {
    if (!o->all_patterns) return;
    if (o->explain != EXPLAIN_NOTHING) die("--explain does not take --all-patterns");
    if (!selects(o) && o->sequences)
        die("--all-patterns selects records, so it needs --records, --paired, -c, -l, -L or -q");
    if (!selects(o)) die("--all-patterns selects lines, so it cannot list, count or rank hits");
    if (o->multiline)
        die("--all-patterns looks at one line at a time, so it cannot take --multiline");
    if (o->no_overlap) die("--all-patterns cannot take --no-overlap, which would hide patterns");
}

static void check_excerpt(const options *o) {
    if (o->excerpt == UNSET) return;
    if (!o->sequences) {
        if (!selects(o)) die("--excerpt applies only to lines, or to the hits of --dna and --seq");
        return;
    }

    if (o->bed) die("--excerpt adds columns, so it cannot be combined with --bed");
    if (o->output != OUTPUT_HITS)
        die("with sequences, --excerpt adds columns, so it needs --hits or --json");
    if (o->excerpt > LONGEST_FLANK)
        die("with sequences, the limit on --excerpt is %d letters", LONGEST_FLANK);
}

static void check_assign(const options *o) {
    if (!o->assign) return;
    if (selects(o))
        die("--assign chooses among hits, so it needs --hits, --json, --bed, --count-hits, "
            "--count-by-pattern or --rank, without -q, -l or -L");
    if (o->no_overlap) die("--assign cannot take --no-overlap, which would hide ties");
}

static void check_amplicons(const options *o) {
    if (o->amplicons == UNSET) return;
    if (!o->dna) die("--amplicons needs --dna");
    if (o->amplicons == 0) die("--amplicons needs a length of at least 1");
    if (o->output != OUTPUT_HITS) die("--amplicons prints only a table, --json or --bed");
    if (o->strand != HF_BOTH_STRANDS) die("--amplicons needs both strands; leave out --strand");
    if (o->assign || o->no_overlap || o->cigar || o->excerpt != UNSET || o->whole_line)
        die("--amplicons cannot be combined with --assign, --no-overlap, --cigar, --excerpt or -x");
    if (o->best) die("--amplicons cannot take --best, which would drop the worse primer's sites");
}

static void check_region(const options *o) {
    if (!o->region) return;
    if (!o->sequences) die("--region needs --dna or --seq");
    if (o->circular) die("--region and --circular cannot be combined: a region has two ends");
}

static void check_interleaved(const options *o) {
    if (!o->interleaved) return;
    if (!o->sequences) die("--interleaved needs --dna or --seq");
    if (o->paired) die("--interleaved and --paired cannot be combined");
    if (!selects(o)) die("--interleaved selects pairs, so it needs --records, -c, -l, -L or -q");
}

static void check_input(const options *o) {
    if (o->haystack && (o->operands.count > 0 || o->files_from))
        die("--haystack cannot be combined with files to search");
    if (!o->archives) return;

    if (o->raw) die("--archives and --raw cannot be combined: --raw unpacks nothing");
    if (o->paired) die("--archives and --paired cannot be combined: mates are two single files");
    if (o->explain != EXPLAIN_NOTHING) die("--explain does not take --archives");
}

static void check_gitignore(const options *o) {
    if (!o->gitignore) return;
    if (o->directories != DIRECTORIES_RECURSE) die("--gitignore needs -r or -R");
    if (o->haystack || o->paired || o->explain != EXPLAIN_NOTHING)
        die("--gitignore applies to directories, not to --haystack, --paired or --explain");
}

static void check_explain(const options *o) {
    if (o->explain == EXPLAIN_NOTHING && (o->alphabet || o->modulus != UNSET || o->radix != UNSET))
        die("--alphabet, --modulus and --radix need --explain");
    if (o->explain == EXPLAIN_NOTHING && o->one_based) die("--one-based needs --explain");
    if (o->explain == EXPLAIN_NOTHING && o->named_engine == ALL_ENGINES)
        die("--engine all compares the engines' work, so it needs --explain");
    if (o->explain == EXPLAIN_NOTHING) return;

    if (o->assign || o->by_file || o->region || o->interleaved || o->amplicons != UNSET)
        die("--explain does not take --assign, --by-file, --region, --interleaved or --amplicons");
}

static void check_sequences(const options *o) {
    if (o->dna && o->seq) die("--dna and --seq cannot be combined");

    /* --seq searches forward anyway, so it may be told to. */
    bool strand_needs_dna = o->strand == HF_MINUS_ONLY || (o->strand == HF_PLUS_ONLY && !o->seq);
    if (!o->dna && (o->ambiguous_text || strand_needs_dna))
        die("--strand and --ambiguous-text need --dna");

    if (!o->sequences) {
        if (o->circular || o->bed || o->records || o->paired)
            die("--circular, --bed, --records and --paired need --dna or --seq");
        return;
    }

    if (o->whole_word || o->hex || o->multiline || o->normalize || o->null_data)
        die("-w, -z, --hex, --multiline and --normalize do not apply to sequences");
    if (o->only_matching || o->line_numbers || o->byte_offsets || o->has_context)
        die("sequences have no lines: -o, -n, -b and context do not apply");
    if (o->circular && o->whole_line) die("--circular and -x cannot be combined");
}

static bool is_dash(const char *name) {
    return strcmp(name, "-") == 0;
}

static void check_pairs(const options *o) {
    const char *first = o->mate_output[0], *second = o->mate_output[1];
    if (!o->paired) {
        if (first || second) die("--output1 and --output2 need --paired");
        return;
    }

    if (!first || !second) die("--paired needs --output1 and --output2");
    if (o->operands.count != 2 || o->files_from) die("--paired needs exactly two input files");
    if (is_dash(o->operands.at[0].text) && is_dash(o->operands.at[1].text))
        die("only one of the mates can come from standard input");
    if (o->list != LIST_NONE || o->shard) die("--paired cannot be combined with -l, -L or --shard");
    if (o->count && !o->quiet && (is_dash(first) || is_dash(second)))
        die("-c would print its count among the mates on standard output");
}

static void check_shards(const options *o) {
    if (!o->shard) return;
    if (o->rank) die("--rank weighs every file against all the others, so it cannot take --shard");
    if (o->output == OUTPUT_LINES && o->has_context && o->group_separator)
        die("a shard cannot know whether to begin with a group separator; add "
            "--no-group-separator");
}

void refuse_conflicts(const options *o) {
    check_matching(o);
    check_exact_end(o, "--exact-start", o->exact_start);
    check_exact_end(o, "--exact-end", o->exact_end);
    check_pam(o);
    check_output(o);
    check_columns(o);
    check_all_patterns(o);
    check_input(o);
    check_gitignore(o);
    check_explain(o);
    check_sequences(o);
    check_excerpt(o);
    check_assign(o);
    check_amplicons(o);
    check_region(o);
    check_interleaved(o);
    check_pairs(o);
    check_shards(o);
}
