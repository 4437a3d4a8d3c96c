#include "flags.h"

#define AT(member) offsetof(options, member)
#define GROUP(title)                                                                               \
    { .kind = FLAG_HEADING, .help = (title) }
#define SET(letter, name, member, value, help)                                                     \
    { letter, name, FLAG_SET, AT(member), value, NULL, help }
#define ON(letter, name, member, help) SET(letter, name, member, 1, help)
#define NUMBER(letter, name, member, what, help)                                                   \
    { letter, name, FLAG_NUMBER, AT(member), 0, what, help }
#define TEXT(name, member, what, help)                                                             \
    { 0, name, FLAG_TEXT, AT(member), 0, what, help }
#define LIST(letter, name, member, kind, what, help)                                               \
    { letter, name, FLAG_LIST, AT(member), kind, what, help }
#define CHOICE(letter, name, member, what, choices, help)                                          \
    { letter, name, FLAG_CHOICE, AT(member), 0, what, help, choices }
#define MAYBE(name, member, value, what, choices, help)                                            \
    { 0, name, FLAG_CHOICE, AT(member), value, what, help, choices, true }
#define WHEN "never always auto"

const flag flags[] = {
    GROUP("Patterns"),
    LIST('e', "regexp", patterns, FROM_ARGUMENT, "PATTERN", "search for PATTERN; may be repeated"),
    LIST('f', "file", patterns, FROM_FILE, "FILE", "take patterns from FILE, one a line"),
    ON('F', "fixed-strings", ignored, "patterns are fixed strings, as they always are"),
    ON(0, "fixed-regexp", ignored, NULL),
    {'E', "extended-regexp", FLAG_REGEX},
    {'G', "basic-regexp", FLAG_REGEX},
    {'P', "perl-regexp", FLAG_REGEX},
    ON(0, "hex", hex, "patterns are bytes in hexadecimal; implies --bytes"),
    ON(0, "multiline", multiline, "patterns may hold newlines, and hits may cross lines"),
    ON(0, "normalize", normalize, "also match each pattern's NFC and NFD spellings"),

    GROUP("Matching"),
    ON('i', "ignore-case", ignore_case, "ignore case, by Unicode simple case folding"),
    ON('y', NULL, ignore_case, NULL),
    SET(0, "no-ignore-case", ignore_case, 0, "undo -i"),
    ON('w', "word-regexp", whole_word, "match only whole words"),
    ON('x', "line-regexp", whole_line, "match only whole lines"),
    ON('v', "invert-match", invert, "select the lines or records with no hit"),
    NUMBER('k', "edits", edits, "N", "allow N insertions, deletions or replacements"),
    NUMBER(0, "mismatches", mismatches, "N", "allow N replacements"),
    ON(0, "all-ends", all_ends, "with -k, report every end, not one hit a site"),
    ON(0, "best", best, "keep only the hits at each input's lowest distance"),
    ON(0, "no-overlap", no_overlap, "drop hits that overlap an earlier one"),
    ON(0, "bytes", bytes, "units are bytes, not UTF-8 characters"),
    NUMBER('m', "max-count", max_count, "N", "stop each input after N lines, records or hits"),

    GROUP("What to print (default: matching lines)"),
    ON('c', "count", count, "the number of selected lines or records"),
    SET('l', "files-with-matches", list, LIST_MATCHING, "the names of inputs with a selected line"),
    SET('L', "files-without-match", list, LIST_OTHERS, "the names of the other inputs"),
    ON('q', "quiet", quiet, "nothing; exit at the first selected line"),
    ON(0, "silent", quiet, NULL),
    ON('o', "only-matching", only_matching, "each match on a line of its own"),
    NUMBER(0, "excerpt", excerpt, "N", "each match with N characters on either side"),
    ON(0, "hits", hits, "a table with a row for each hit"),
    ON(0, "json", json, "a JSON object for each hit"),
    ON(0, "cigar", cigar, "add each hit's alignment to --hits or --json"),
    ON(0, "no-header", no_header, "leave out the header row of --hits"),
    ON(0, "count-hits", count_hits, "the number of hits"),
    ON(0, "count-by-pattern", count_by_pattern, "each pattern's hits over all inputs"),
    ON(0, "rank", rank, "the inputs with hits, most relevant first (BM25)"),

    GROUP("How to print lines"),
    ON('n', "line-number", line_numbers, "prefix the line number"),
    ON('b', "byte-offset", byte_offsets, "prefix the byte offset"),
    SET('H', "with-filename", names, NAMES_ALWAYS, "prefix the file name"),
    SET('h', "no-filename", names, NAMES_NEVER, "never prefix the file name"),
    TEXT("label", label, "NAME", "call standard input NAME"),
    ON('T', "initial-tab", initial_tab, "line up the text after prefixes"),
    ON('Z', "null", null_after_name, "end file names with NUL"),
    NUMBER('A', "after-context", after, "N", "print N lines after each selected one"),
    NUMBER('B', "before-context", before, "N", "print N lines before each selected one"),
    NUMBER('C', "context", context, "N", "print N lines on both sides; -N does the same"),
    TEXT("group-separator", group_separator, "TEXT", "print TEXT between groups of context"),
    {0, "no-group-separator", FLAG_CLEAR, AT(group_separator),
     .help = "print nothing between them"},
    MAYBE("color", color, WHEN_AUTO, "WHEN", WHEN, "highlight, with the colours of GREP_COLORS"),
    MAYBE("colour", color, WHEN_AUTO, "WHEN", WHEN, NULL),
    ON(0, "line-buffered", line_buffered, "write each line as soon as it is found"),
    ON('s', "no-messages", no_messages, "say nothing about files that cannot be read"),

    GROUP("Input"),
    TEXT("haystack", haystack, "STRING", "search STRING instead of a file"),
    {'r', "recursive", FLAG_RECURSE, .help = "search directories"},
    {'R', "dereference-recursive", FLAG_RECURSE, 0, true,
     .help = "search directories, following links"},
    CHOICE('d', "directories", directories, "ACTION", "read recurse skip",
           "what to do with directories"),
    CHOICE('D', "devices", devices, "ACTION", "read skip", "what to do with devices and FIFOs"),
    LIST(0, "include", globs, GLOB_INCLUDE, "GLOB", "search only files that match GLOB"),
    LIST(0, "exclude", globs, GLOB_EXCLUDE, "GLOB", "skip files that match GLOB"),
    LIST(0, "exclude-from", globs, GLOB_EXCLUDE_FROM, "FILE",
         "skip files that match a glob in FILE"),
    LIST(0, "exclude-dir", globs, GLOB_EXCLUDE_DIRECTORY, "GLOB",
         "skip directories that match GLOB"),
    TEXT("files-from", files_from, "FILE", "read file names from FILE, LF or NUL separated"),
    TEXT("shard", shard, "I/N", "search only part I of N of the files"),
    CHOICE(0, "binary-files", binary, "TYPE", "binary text without-match",
           "how to treat files with a NUL"),
    SET('a', "text", binary, BINARY_AS_TEXT, "the same as --binary-files=text"),
    SET('I', NULL, binary, BINARY_SKIP, "the same as --binary-files=without-match"),
    ON('U', "binary", ignored, NULL),
    ON('z', "null-data", null_data, "lines end with NUL"),
    TEXT("encoding", encoding, "NAME", "the input's encoding, by iconv name"),
    ON(0, "raw", raw, "read as grep does: no unpacking, BOMs, UTF-16 or CRLF"),

    GROUP("Sequences"),
    ON(0, "dna", dna, "search FASTA or FASTQ with IUPAC letters, on both strands"),
    ON(0, "seq", seq, "search FASTA or FASTQ as plain letters, ignoring case"),
    CHOICE(0, "strand", strand, "STRAND", "both forward reverse", "which strands to search"),
    ON(0, "ambiguous-text", ambiguous_text, "letters match if they share any base"),
    ON(0, "circular", circular, "hits may wrap around a record's origin"),
    ON(0, "bed", bed, "print hits as BED6"),
    ON(0, "records", records, "print the records with a hit, unchanged"),
    ON(0, "paired", paired, "keep the pairs of two FASTQ files in which a mate has a hit"),
    TEXT("output1", mate_output[0], "FILE", "where --paired writes first mates"),
    TEXT("output2", mate_output[1], "FILE", "where --paired writes second mates"),

    GROUP("Engines"),
    CHOICE(0, "engine", engine, "NAME",
           "auto naive dfa kmp rabin-karp aho-corasick pigeonhole myers", "the algorithm"),
    MAYBE("explain", explain, EXPLAIN_TEXT, "FORMAT", "text construction dot svg json html plan",
          "show how the search works"),
    TEXT("alphabet", alphabet, "LETTERS", "the alphabet for --explain"),
    NUMBER(0, "modulus", modulus, "N", "the modulus for --explain with rabin-karp"),
    NUMBER(0, "radix", radix, "N", "the radix for --explain with rabin-karp"),

    GROUP("Running"),
    NUMBER('j', "threads", threads, "N", "use N threads (default: all usable CPUs)"),
    NUMBER(0, "memory-limit", memory_limit, "BYTES",
           "refuse patterns that need more; K, M or G may follow"),
    ON(0, "stats", stats, "report engine, instruction set, bytes, hits and time"),
    MAYBE("progress", progress, WHEN_ALWAYS, "WHEN", WHEN, "show a progress bar"),
    CHOICE(0, "generate", print, "WHAT", "help man markdown bash zsh fish",
           "print a manual or completion script"),
    SET(0, "help", print, PRINT_HELP, "print this help"),
    SET('V', "version", print, PRINT_VERSION, "print the version"),
};

const size_t flag_count = COUNT_OF(flags);
