/* Works out what the flags mean together, and fills in the defaults that depend on the machine. */
#include "cli/base/console.h"
#include "cli/base/cpus.h"
#include "common/utf8.h"
#include "flags.h"
#include "refusals.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_THREADS = 1024 };

/* Without -e or -f, the first operand is the pattern. */
static void take_pattern_operand(options *o) {
    if (o->patterns.count > 0) return;
    if (o->operands.count == 0) die("no pattern given. Usage: " USAGE "; see hayfork --help");

    LIST_ADD(o->patterns, o->operands.at[0]);
    o->operands.count--;
    memmove(o->operands.at, o->operands.at + 1, o->operands.count * sizeof *o->operands.at);
}

static void settle_implied_flags(options *o) {
    o->sequences = o->dna || o->seq;
    o->line_end = o->null_data ? '\0' : '\n';
    if (o->hex || o->sequences) o->bytes = true;
    if (o->excerpt != UNSET && !o->sequences) o->only_matching = true;
    if (o->vimgrep && o->names == NAMES_IF_MANY) o->names = NAMES_ALWAYS;
    if (o->vimgrep) o->column = true;
    if (o->column) o->line_numbers = true;
    if (o->follow_links && o->devices == DEVICES_READ_IF_NAMED) o->devices = DEVICES_READ;
}

/* -A and -B win over -C in any order. Even -C0 is context: it brings group separators. */
static void settle_context(options *o) {
    o->has_context = o->before != UNSET || o->after != UNSET || o->context != UNSET;

    size_t either_side = o->context == UNSET ? 0 : o->context;
    if (o->before == UNSET) o->before = either_side;
    if (o->after == UNSET) o->after = either_side;
}

/* Notes that the flag `name` asks for an output. Only one flag may; *asker is the one that has. */
static void ask_for(options *o, output_kind output, const char *name, const char **asker) {
    if (*asker) die("%s and %s cannot be combined", *asker, name);
    *asker = name;
    o->output = output;
}

static void settle_output(options *o) {
    o->output = o->sequences ? OUTPUT_HITS : OUTPUT_LINES;

    /* --paired writes its files whatever -c and -q say about standard output. */
    const char *asker = NULL;
    if (o->count && !o->paired) ask_for(o, OUTPUT_COUNT, "-c", &asker);
    if (o->hits || o->json) ask_for(o, OUTPUT_HITS, o->json ? "--json" : "--hits", &asker);
    if (o->bed) ask_for(o, OUTPUT_HITS, "--bed", &asker);
    if (o->count_hits) ask_for(o, OUTPUT_HIT_COUNT, "--count-hits", &asker);
    if (o->count_by_pattern) ask_for(o, OUTPUT_BY_PATTERN, "--count-by-pattern", &asker);
    if (o->rank) ask_for(o, OUTPUT_RANK, "--rank", &asker);
    if (o->paired)
        ask_for(o, OUTPUT_LINES, "--paired", &asker);
    else if (o->records && !o->count)
        ask_for(o, OUTPUT_LINES, "--records", &asker);

    /* As in grep, -q wins over -l and -L, and those over everything else. */
    if (o->quiet && !o->paired)
        o->output = OUTPUT_NOTHING;
    else if (o->list != LIST_NONE)
        o->output = OUTPUT_NAMES;
}

static void settle_shard(options *o) {
    char *end;
    size_t number = strtoul(o->shard, &end, 10), count = 0;
    if (*end == '/') count = strtoul(end + 1, &end, 10);
    if (*end || number < 1 || number > count || count > UINT32_MAX)
        die("--shard needs I/N with I from 1 to N, not '%s'", o->shard);

    o->shard_index = number - 1;
    o->shard_count = count;
}

static void settle_wildcard(options *o) {
    slice given = slice_of(o->wildcard);
    if (given.size == 0) die("--wildcard needs one character");

    utf8_unit unit = {.code = given.data[0], .size = 1};
    if (!o->bytes) unit = utf8_decode(given.data, given.size);
    if (unit.size != given.size || unit.code >= UTF8_INVALID)
        die("--wildcard needs one %s, not '%s'", o->bytes ? "byte" : "character", o->wildcard);
    if (unit.code == '\n' && !o->multiline)
        die("--wildcard cannot be a newline, which separates patterns");
    o->wildcard_unit = unit.code;
}

/* Reads one end of a region, which `stop` must follow, and steps over both. 0 if there is none. */
static int64_t take_position(const char **text, char stop) {
    char *end;
    errno = 0;
    int64_t position = strtoll(*text, &end, 10);
    if (errno != 0 || position == INT64_MIN || *end != stop) return 0;

    *text = end + 1;
    return position;
}

static void settle_region(options *o) {
    const char *rest = o->region;
    int64_t first = take_position(&rest, ':');
    int64_t last = first == 0 ? 0 : take_position(&rest, '\0');
    if (last == 0)
        die("--region needs A:B, each counted from 1, or from -1 at the end, not '%s'", o->region);

    bool have_same_sign = (first < 0) == (last < 0);
    if (have_same_sign && first > last) die("--region %s ends before it begins", o->region);

    o->region_first = first;
    o->region_last = last;
}

/* Whether the input is too small to share between threads. They start only when there is work for
 * them, so their number then hardly matters. */
static bool has_tiny_input(const options *o) {
    const off_t tiny_size = 64 * KIB; /* well within one block */
    if (o->haystack) return true;
    if (o->operands.count != 1 || o->files_from) return false;

    struct stat about;
    return stat(o->operands.at[0].text, &about) == 0 && S_ISREG(about.st_mode) &&
           about.st_size <= tiny_size;
}

/* A list of patterns may be long enough to be compiled on several threads. */
static bool has_pattern_file(const options *o) {
    for (size_t i = 0; i < o->patterns.count; i++)
        if (o->patterns.at[i].kind == FROM_FILE) return true;
    return false;
}

static void settle_threads(options *o) {
    if (o->threads == UNSET) {
        /* Finding the quota takes a dozen system calls, which only a tiny search would notice. */
        size_t cpus = cpus_by_affinity();
        bool quota_matters = cpus > 1 && (has_pattern_file(o) || !has_tiny_input(o));
        if (quota_matters) cpus = min_size(cpus, cpus_by_quota(&system_cgroups));
        o->threads = min_size(cpus, MOST_THREADS);
    }
    if (o->threads < 1 || o->threads > MOST_THREADS)
        die("--threads must be from 1 to %d", MOST_THREADS);
}

static void settle_appearance(options *o) {
    o->to_terminal = isatty(STDOUT_FILENO);
    if (o->to_terminal) o->line_buffered = true;

    /* Lines are plain unless asked, as grep's are. Sequences owe grep nothing. */
    if (o->color == WHEN_UNSET)
        o->color = o->sequences && !getenv("NO_COLOR") ? WHEN_AUTO : WHEN_NEVER;
    if (o->color == WHEN_AUTO) {
        const char *terminal = getenv("TERM");
        bool shows_color = o->to_terminal && terminal && strcmp(terminal, "dumb") != 0;
        o->color = shows_color ? WHEN_ALWAYS : WHEN_NEVER;
    }
    o->colors = o->color == WHEN_ALWAYS ? read_palette() : colorless_palette();
}

void settle_options(options *o) {
    take_pattern_operand(o);
    settle_implied_flags(o);
    settle_context(o);
    settle_output(o);
    o->engine = o->named_engine == ALL_ENGINES ? HF_ENGINE_AUTO : (hf_engine)o->named_engine;

    refuse_conflicts(o);

    if (o->shard) settle_shard(o);
    if (o->exact_start == UNSET) o->exact_start = 0;
    if (o->exact_end == UNSET) o->exact_end = 0;
    if (o->wildcard && !o->hex) settle_wildcard(o);
    if (o->region) settle_region(o);
    settle_threads(o);
    settle_appearance(o);
}
