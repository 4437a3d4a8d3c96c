/* Works out what the flags mean together, and refuses those that cannot be combined. */
#include "cli/base/console.h"
#include "flags.h"

#include <sched.h>
#include <unistd.h>

enum { MOST_THREADS = 1024 };

static void refuse_if(bool wrong, const char *message) {
    if (wrong) die("%s", message);
}

static void take_pattern_operand(options *o) {
    if (o->patterns.count > 0) return;
    refuse_if(o->operands.count == 0, "no pattern given. Usage: " USAGE "; see hayfork --help");
    LIST_ADD(o->patterns, (tagged_text){FROM_ARGUMENT, o->operands.at[0].text});
    memmove(o->operands.at, o->operands.at + 1, --o->operands.count * sizeof *o->operands.at);
}

/* As in grep, -q wins over -l and -L, and those over everything else. */
static output_kind choose_output(const options *o) {
    const struct {
        bool asked;
        const char *name;
        output_kind kind;
    } outputs[] = {{o->count && !o->paired, "-c", OUTPUT_COUNT},
                   {o->hits || o->json, o->json ? "--json" : "--hits", OUTPUT_HITS},
                   {o->bed, "--bed", OUTPUT_HITS},
                   {o->count_hits, "--count-hits", OUTPUT_HIT_COUNT},
                   {o->count_by_pattern, "--count-by-pattern", OUTPUT_BY_PATTERN},
                   {o->rank, "--rank", OUTPUT_RANK},
                   {o->paired || (o->records && !o->count), o->paired ? "--paired" : "--records",
                    OUTPUT_LINES}};
    size_t chosen = UNSET;
    for (size_t i = 0; i < COUNT_OF(outputs); i++) {
        if (!outputs[i].asked) continue;
        if (chosen != UNSET)
            die("%s and %s cannot be combined", outputs[chosen].name, outputs[i].name);
        chosen = i;
    }
    if (o->quiet && !o->paired) return OUTPUT_NOTHING;
    if (o->list != LIST_NONE) return OUTPUT_NAMES;
    return chosen != UNSET ? outputs[chosen].kind : o->sequences ? OUTPUT_HITS : OUTPUT_LINES;
}

static void check_matching(const options *o) {
    bool allows_errors = o->edits != UNSET || o->mismatches != UNSET;
    refuse_if(o->edits != UNSET && o->mismatches != UNSET,
              "--edits and --mismatches cannot be combined");
    if (errors_wanted(o) > HF_MAX_ERRORS)
        die("the limit on edits and mismatches is %u", HF_MAX_ERRORS);
    refuse_if(o->best && !allows_errors, "--best needs --edits or --mismatches");
    refuse_if(o->hex && o->normalize, "--hex and --normalize cannot be combined");
    refuse_if(o->invert && !selects(o),
              o->sequences ? "-v selects records, so it needs --records, --paired, -c, -l, -L or -q"
                           : "-v selects lines, which have no hits to list, count or rank");
    refuse_if(o->cigar && (o->bed || !(o->hits || o->json || o->output == OUTPUT_HITS)),
              "--cigar needs --hits or --json");
    refuse_if(o->excerpt != UNSET && o->output >= OUTPUT_HITS, "--excerpt applies only to lines");
    refuse_if(o->haystack && (o->operands.count > 0 || o->files_from),
              "--haystack cannot be combined with files to search");
    refuse_if(o->explain == EXPLAIN_NOTHING &&
                  (o->alphabet || o->modulus != UNSET || o->radix != UNSET),
              "--alphabet, --modulus and --radix need --explain");
}

static void check_sequences(const options *o) {
    refuse_if(o->dna && o->seq, "--dna and --seq cannot be combined");
    refuse_if(!o->dna &&
                  (o->ambiguous_text || o->strand == HF_MINUS_ONLY || (o->strand && !o->seq)),
              "--strand and --ambiguous-text need --dna");
    refuse_if(!o->sequences && (o->circular || o->bed || o->records || o->paired),
              "--circular, --bed, --records and --paired need --dna or --seq");
    refuse_if(o->sequences &&
                  (o->whole_word || o->hex || o->multiline || o->normalize || o->null_data),
              "-w, -z, --hex, --multiline and --normalize do not apply to sequences");
    refuse_if(o->sequences &&
                  (o->only_matching || o->line_numbers || o->byte_offsets || o->has_context),
              "sequences have no lines: -o, -n, -b, --excerpt and context do not apply");
    refuse_if(o->circular && o->whole_line, "--circular and -x cannot be combined");
    refuse_if(!o->paired && (o->mate_output[0] || o->mate_output[1]),
              "--output1 and --output2 need --paired");
    if (!o->paired) return;
    refuse_if(!o->mate_output[0] || !o->mate_output[1], "--paired needs --output1 and --output2");
    refuse_if(o->operands.count != 2 || o->files_from, "--paired needs exactly two input files");
    refuse_if(!strcmp(o->operands.at[0].text, "-") && !strcmp(o->operands.at[1].text, "-"),
              "only one of the mates can come from standard input");
    refuse_if(o->list != LIST_NONE || o->shard,
              "--paired cannot be combined with -l, -L or --shard");
}

static void settle_shard(options *o) {
    char *slash, *end = NULL;
    size_t index = strtoul(o->shard, &slash, 10);
    if (*slash == '/') o->shard_count = strtoul(slash + 1, &end, 10);
    if (!end || *end || index < 1 || index > o->shard_count || o->shard_count > UINT32_MAX)
        die("--shard needs I/N with I from 1 to N, not '%s'", o->shard);
    o->shard_index = index - 1;
    o->no_header |= index > 1;
    refuse_if(o->rank,
              "--rank weighs every file against all the others, so it cannot take --shard");
    refuse_if(
        o->output == OUTPUT_LINES && o->has_context && o->group_separator,
        "a shard cannot know whether to begin with a group separator; add --no-group-separator");
}

static size_t usable_cpus(void) {
    cpu_set_t usable;
    if (sched_getaffinity(0, sizeof usable, &usable) == 0) return (size_t)CPU_COUNT(&usable);
    long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? min_size((size_t)online, MOST_THREADS) : 1;
}

static void settle_appearance(options *o) {
    o->to_terminal = isatty(STDOUT_FILENO);
    o->line_buffered |= o->to_terminal;
    if (o->color < 0) o->color = o->sequences && !getenv("NO_COLOR") ? WHEN_AUTO : WHEN_NEVER;
    if (o->color == WHEN_AUTO) {
        const char *terminal = getenv("TERM");
        o->color = o->to_terminal && terminal && strcmp(terminal, "dumb") != 0;
    }
    o->colors = o->color ? read_palette() : (palette){"", "", "", "", "", "", "", ""};
}

void settle_options(options *o) {
    take_pattern_operand(o);
    o->sequences = o->dna || o->seq;
    o->bytes |= o->hex || o->sequences;
    o->only_matching |= o->excerpt != UNSET;
    o->line_end = o->null_data ? 0 : '\n';
    o->has_context = o->before != UNSET || o->after != UNSET || o->context != UNSET;
    size_t context = o->context == UNSET ? 0 : o->context;
    if (o->before == UNSET) o->before = context;
    if (o->after == UNSET) o->after = context;
    if (o->follow_links && o->devices == DEVICES_READ_IF_NAMED) o->devices = DEVICES_READ;
    o->output = choose_output(o);
    check_matching(o);
    check_sequences(o);
    if (o->shard) settle_shard(o);
    if (o->threads == UNSET) o->threads = usable_cpus();
    if (o->threads < 1 || o->threads > MOST_THREADS)
        die("--threads must be from 1 to %d", MOST_THREADS);
    settle_appearance(o);
}
