/* What the command line asks for. */
#ifndef HAYFORK_OPTIONS_H
#define HAYFORK_OPTIONS_H

#include "cli/base/buffer.h"
#include "hayfork.h"

#define UNSET SIZE_MAX

enum { WHEN_NEVER, WHEN_ALWAYS, WHEN_AUTO };
enum { BINARY_REPORT, BINARY_AS_TEXT, BINARY_SKIP };
enum { DIRECTORIES_READ, DIRECTORIES_RECURSE, DIRECTORIES_SKIP };
enum { DEVICES_READ, DEVICES_SKIP, DEVICES_READ_IF_NAMED };
enum { NAMES_IF_MANY, NAMES_ALWAYS, NAMES_NEVER };
enum { LIST_NONE, LIST_MATCHING, LIST_OTHERS };
enum {
    EXPLAIN_TEXT,
    EXPLAIN_CONSTRUCTION,
    EXPLAIN_DOT,
    EXPLAIN_SVG,
    EXPLAIN_JSON,
    EXPLAIN_HTML,
    EXPLAIN_PLAN,
    EXPLAIN_NOTHING
};
enum {
    PRINT_HELP,
    PRINT_MAN,
    PRINT_MARKDOWN,
    PRINT_BASH,
    PRINT_ZSH,
    PRINT_FISH,
    PRINT_VERSION,
    PRINT_NOTHING
};

typedef enum {
    OUTPUT_LINES, /* or records, for sequences */
    OUTPUT_COUNT, /* of lines or records */
    OUTPUT_NAMES,
    OUTPUT_NOTHING,
    OUTPUT_HITS,
    OUTPUT_HIT_COUNT,
    OUTPUT_BY_PATTERN,
    OUTPUT_RANK
} output_kind;

/* The arguments of flags that may be repeated, in order. */
enum { FROM_ARGUMENT, FROM_FILE };
enum { GLOB_INCLUDE, GLOB_EXCLUDE, GLOB_EXCLUDE_FROM, GLOB_EXCLUDE_DIRECTORY };
typedef struct {
    int kind;
    const char *text;
} tagged_text;
typedef LIST_OF(tagged_text) text_list;

/* SGR parameters, as in GREP_COLORS; "" for none. */
typedef struct {
    const char *selected_match, *context_match, *selected_line, *context_line;
    const char *file_name, *line_number, *byte_offset, *separator;
    bool reverse, no_erase;
} palette;

/* Flags set an int, a size_t (UNSET if not given), a string or a list. */
typedef struct {
    text_list patterns, operands, globs;
    const char *haystack, *files_from, *label, *encoding, *shard;
    int raw, hex, multiline, normalize, bytes;
    int ignore_case, invert, whole_word, whole_line, no_overlap, all_ends, best;
    size_t edits, mismatches, max_count, memory_limit;
    int engine;

    int count, list, quiet, hits, json, bed, count_hits, count_by_pattern, rank, records;
    int cigar, no_header, only_matching, no_messages, names, line_numbers, byte_offsets;
    int initial_tab, null_after_name, null_data, line_buffered, color;
    size_t before, after, context, excerpt;
    const char *group_separator;

    int binary, directories, devices, follow_links;

    int dna, seq, strand, ambiguous_text, circular, paired;
    const char *mate_output[2];

    int explain;
    const char *alphabet;
    size_t modulus, radix;

    size_t threads;
    int stats, progress, print, ignored;

    /* Worked out from the above. */
    output_kind output;
    bool sequences, has_context, to_terminal;
    uint8_t line_end;
    size_t shard_index, shard_count; /* from 0; no shards if the count is 0 */
    palette colors;
} options;

/* Exits with a message if the command line is wrong. */
void parse_options(options *o, int argc, char **argv);
void settle_options(options *o);
void free_options(options *o);

palette read_palette(void);

static inline size_t errors_wanted(const options *o) {
    return o->edits != UNSET ? o->edits : o->mismatches != UNSET ? o->mismatches : 0;
}

/* Whether the output is about lines or records, as opposed to hits. */
static inline bool selects(const options *o) {
    return o->output <= OUTPUT_NOTHING;
}

#endif
