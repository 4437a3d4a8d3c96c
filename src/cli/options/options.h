/* What the command line asks for. It is filled in two steps: parse_options records each flag as
 * it comes, and settle_options works out what they mean together. */
#ifndef HAYFORK_OPTIONS_H
#define HAYFORK_OPTIONS_H

#include "cli/base/buffer.h"
#include "hayfork.h"
#include "palette.h"

/* A number whose flag was not given. */
#define UNSET SIZE_MAX

#define IUPAC_LETTERS "ACGTURYSWKMBDHVN"

/* The choices that flags make. The words for them are in words.c. */
typedef enum { WHEN_NEVER, WHEN_ALWAYS, WHEN_AUTO, WHEN_UNSET } when_choice;
typedef enum { BINARY_REPORT, BINARY_AS_TEXT, BINARY_SKIP } binary_choice;
typedef enum { DIRECTORIES_READ, DIRECTORIES_RECURSE, DIRECTORIES_SKIP } directories_choice;
typedef enum { DEVICES_READ, DEVICES_SKIP, DEVICES_READ_IF_NAMED } devices_choice;
typedef enum { NAMES_IF_MANY, NAMES_ALWAYS, NAMES_NEVER } names_choice;
typedef enum { LIST_NONE, LIST_MATCHING, LIST_OTHERS } list_choice;

/* Any hf_engine, or this one, which only the command knows. */
typedef enum { ALL_ENGINES = 255 } engine_choice;

typedef enum {
    EXPLAIN_TEXT,
    EXPLAIN_CONSTRUCTION,
    EXPLAIN_DOT,
    EXPLAIN_SVG,
    EXPLAIN_JSON,
    EXPLAIN_HTML,
    EXPLAIN_PLAN,
    EXPLAIN_NOTHING
} explain_choice;

typedef enum {
    PRINT_HELP,
    PRINT_MAN,
    PRINT_MARKDOWN,
    PRINT_BASH,
    PRINT_ZSH,
    PRINT_FISH,
    PRINT_VERSION,
    PRINT_NOTHING
} print_choice;

typedef enum {
    /* These select lines, or for sequences records. */
    OUTPUT_LINES,
    OUTPUT_COUNT,
    OUTPUT_NAMES,
    OUTPUT_NOTHING,

    /* These are about single hits. */
    OUTPUT_HITS,
    OUTPUT_HIT_COUNT,
    OUTPUT_BY_PATTERN,
    OUTPUT_RANK
} output_kind;

/* Flags whose order among each other matters share a list, so each entry says what it is. */
typedef enum {
    FROM_ARGUMENT, /* a pattern or an operand, as typed */
    FROM_FILE,     /* the name of a file of patterns */
    GLOB_INCLUDE,
    GLOB_EXCLUDE,
    GLOB_EXCLUDE_FROM,
    GLOB_EXCLUDE_DIRECTORY
} text_tag;

typedef struct {
    text_tag kind;
    const char *text;
} tagged_text;
typedef LIST_OF(tagged_text) text_list;

/* The groups are those of --help. Strings point into argv. */
typedef struct {
    /* Patterns */
    text_list patterns;
    bool hex, multiline, normalize;
    const char *wildcard;

    /* Matching */
    bool ignore_case, smart_case, whole_word, whole_line, invert, all_patterns;
    size_t edits, mismatches;
    size_t exact_start, exact_end; /* once settled, never UNSET */
    bool all_ends, best, assign, no_overlap, bytes;
    size_t max_count;

    /* What to print; `output` has the verdict. */
    bool count, quiet, only_matching;
    list_choice list;
    size_t excerpt;
    bool hits, json, cigar, no_header, count_hits, count_by_pattern, by_file, rank;

    /* How to print lines */
    bool line_numbers, byte_offsets, initial_tab, null_after_name, line_buffered, no_messages;
    bool column, vimgrep;
    names_choice names;
    const char *label;
    size_t before, after, context; /* once settled, `before` and `after` are never UNSET */
    bool has_bare_context;         /* given as -NUM */
    const char *group_separator;   /* NULL for none */
    when_choice color;             /* once settled, WHEN_NEVER or WHEN_ALWAYS */

    /* Input */
    text_list operands, globs;
    const char *haystack, *files_from, *shard, *encoding;
    directories_choice directories;
    devices_choice devices;
    binary_choice binary;
    bool follow_links, gitignore, null_data, archives, raw;

    /* Sequences */
    bool dna, seq, ambiguous_text, circular, bed, records, paired, interleaved;
    hf_strands strand;
    bool has_strand; /* whether --strand was given */
    const char *pam, *region;
    size_t amplicons; /* the longest product, in letters */
    const char *mate_output[2];

    /* Engines */
    engine_choice named_engine;
    hf_engine engine; /* once settled, the one named; auto for ALL_ENGINES */
    explain_choice explain;
    bool one_based;
    const char *alphabet;
    size_t modulus, radix;

    /* Running */
    size_t threads;      /* once settled, at least 1 */
    size_t memory_limit; /* 0 for none */
    bool stats;
    when_choice progress;
    print_choice print;

    /* Worked out by settle_options. */
    output_kind output;
    bool sequences, has_context, to_terminal;
    uint8_t line_end;
    uint32_t wildcard_unit;            /* a byte or a code point; 0 for none */
    size_t shard_index, shard_count;   /* from 0; no shards if the count is 0 */
    int64_t region_first, region_last; /* from 1, or from -1 at the end; 0 without --region */
    palette colors;
} options;

/* These two exit with a message if the command line is wrong. */
void parse_options(options *o, int argc, char **argv);
void settle_options(options *o);

void free_options(options *o);

/* The k of an approximate search, of either kind; 0 for an exact one. */
static inline size_t errors_wanted(const options *o) {
    if (o->edits != UNSET) return o->edits;
    if (o->mismatches != UNSET) return o->mismatches;
    return 0;
}

/* Whether the output is about lines or records, as opposed to hits. */
static inline bool selects(const options *o) {
    return o->output <= OUTPUT_NOTHING;
}

#endif
