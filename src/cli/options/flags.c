#include "flags.h"

/* The offset of a member of `options`. It does not compile unless the member has this type. */
// NOLINTNEXTLINE(bugprone-macro-parentheses): a type cannot stand in parentheses
#define FIELD(type, member) _Generic(((options *)NULL)->member, type : offsetof(options, member))

/* Every row begins with the flag's letter and name, and ends with its help. */
#define ROW(letter_, name_, help_, ...)                                                            \
    { .letter = (letter_), .name = (name_), .help = (help_), __VA_ARGS__ }
#define GROUP(title) ROW(0, NULL, title, .kind = FLAG_HEADING)

/* Flags without an argument. */
#define ON(letter, name, member, help)                                                             \
    ROW(letter, name, help, .kind = FLAG_SWITCH, .field = FIELD(bool, member), .value = true)
#define OFF(letter, name, member, help)                                                            \
    ROW(letter, name, help, .kind = FLAG_SWITCH, .field = FIELD(bool, member), .value = false)
#define SET(letter, name, type, member, enumerator, help)                                          \
    ROW(letter, name, help, .kind = FLAG_CHOICE, .field = FIELD(type, member),                     \
        .value = (enumerator))
#define CLEAR(letter, name, member, help)                                                          \
    ROW(letter, name, help, .kind = FLAG_TEXT, .field = FIELD(const char *, member))
#define SPECIAL(letter, name, kind_, help) ROW(letter, name, help, .kind = (kind_))

/* Flags with an argument, which the help calls `what`. */
#define NUMBER(letter, name, member, what, help)                                                   \
    ROW(letter, name, help, .kind = FLAG_NUMBER, .field = FIELD(size_t, member), .argument = (what))
#define LIMIT(letter, name, member, what, help)                                                    \
    ROW(letter, name, help, .kind = FLAG_LIMIT, .field = FIELD(size_t, member), .argument = (what))
#define BYTES(letter, name, member, what, help)                                                    \
    ROW(letter, name, help, .kind = FLAG_BYTES, .field = FIELD(size_t, member), .argument = (what))
#define TEXT(letter, name, member, what, help)                                                     \
    ROW(letter, name, help, .kind = FLAG_TEXT, .field = FIELD(const char *, member),               \
        .argument = (what))
#define LIST(letter, name, member, tag, what, help)                                                \
    ROW(letter, name, help, .kind = FLAG_LIST, .field = FIELD(text_list, member), .value = (tag),  \
        .argument = (what))
#define CHOICE(letter, name, type, member, what, help)                                             \
    ROW(letter, name, help, .kind = FLAG_CHOICE, .field = FIELD(type, member),                     \
        .words = type##_words, .argument = (what))

/* A choice that is `enumerator` if the argument is left out. Only a long flag can be that. */
#define MAYBE(name, type, member, enumerator, what, help)                                          \
    ROW(0, name, help, .kind = FLAG_CHOICE, .field = FIELD(type, member), .words = type##_words,   \
        .argument = (what), .is_optional = true, .value = (enumerator))

const flag flags[] = {
    GROUP("Patterns"),
    LIST('e', "regexp", patterns, FROM_ARGUMENT, "PATTERN", "search for PATTERN; may be repeated"),
    LIST('f', "file", patterns, FROM_FILE, "FILE",
         "take patterns from FILE, one a line; for sequences also FASTA or a table"),
    SPECIAL('F', "fixed-strings", FLAG_IGNORED, "patterns are fixed strings, as they always are"),
    SPECIAL(0, "fixed-regexp", FLAG_IGNORED, NULL),
    SPECIAL('E', "extended-regexp", FLAG_REGEX, NULL),
    SPECIAL('G', "basic-regexp", FLAG_REGEX, NULL),
    SPECIAL('P', "perl-regexp", FLAG_REGEX, NULL),
    ON(0, "hex", hex, "patterns are bytes in hexadecimal; implies --bytes"),
    ON(0, "multiline", multiline, "patterns may hold newlines, and hits may cross lines"),
    ON(0, "normalize", normalize, "also match each pattern's NFC and NFD spellings"),
    TEXT(0, "wildcard", wildcard, "C", "C in a pattern matches any one character"),

    GROUP("Matching"),
    ON('i', "ignore-case", ignore_case, "ignore case, by Unicode simple case folding"),
    ON('y', NULL, ignore_case, NULL),
    OFF(0, "no-ignore-case", ignore_case, "undo -i and -S"),
    ON('S', "smart-case", smart_case, "ignore case unless a pattern has a capital letter"),
    ON('w', "word-regexp", whole_word, "match only whole words"),
    ON('x', "line-regexp", whole_line, "match only whole lines"),
    ON('v', "invert-match", invert, "select the lines or records with no hit"),
    ON(0, "all-patterns", all_patterns, "select only lines or records that hold every pattern"),
    NUMBER('k', "edits", edits, "N", "allow N insertions, deletions or replacements"),
    NUMBER(0, "mismatches", mismatches, "N", "allow N replacements"),
    NUMBER(0, "exact-start", exact_start, "N", "allow no error in a pattern's first N characters"),
    NUMBER(0, "exact-end", exact_end, "N", "allow no error in a pattern's last N characters"),
    ON(0, "all-ends", all_ends, "with -k, report every end, not one hit a site"),
    ON(0, "best", best, "keep only the hits at each input's lowest distance"),
    ON(0, "assign", assign, "keep each line's or record's best hit, unless patterns tie"),
    ON(0, "no-overlap", no_overlap, "drop hits that overlap an earlier one"),
    ON(0, "bytes", bytes, "units are bytes, not UTF-8 characters"),
    LIMIT('m', "max-count", max_count, "N", "stop each input after N lines, records or hits"),

    GROUP("What to print (default: matching lines)"),
    ON('c', "count", count, "the number of selected lines or records"),
    SET('l', "files-with-matches", list_choice, list, LIST_MATCHING,
        "the names of inputs with a selected line"),
    SET('L', "files-without-match", list_choice, list, LIST_OTHERS,
        "the names of the other inputs"),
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
    ON(0, "by-file", by_file, "make --count-by-pattern a table with a column for each input"),
    ON(0, "rank", rank, "the inputs with hits, most relevant first (BM25)"),

    GROUP("How to print lines"),
    ON('n', "line-number", line_numbers, "prefix the line number"),
    ON(0, "column", column, "prefix line number and the first hit's byte column"),
    ON(0, "vimgrep", vimgrep, "print file:line:column:text for each hit"),
    ON('b', "byte-offset", byte_offsets, "prefix the byte offset"),
    SET('H', "with-filename", names_choice, names, NAMES_ALWAYS, "prefix the file name"),
    SET('h', "no-filename", names_choice, names, NAMES_NEVER, "never prefix the file name"),
    TEXT(0, "label", label, "NAME", "call standard input NAME"),
    ON('T', "initial-tab", initial_tab, "line up the text after prefixes"),
    ON('Z', "null", null_after_name, "end file names with NUL"),
    NUMBER('A', "after-context", after, "N", "print N lines after each selected one"),
    NUMBER('B', "before-context", before, "N", "print N lines before each selected one"),
    NUMBER('C', "context", context, "N", "print N lines on both sides; -N does the same"),
    TEXT(0, "group-separator", group_separator, "TEXT", "print TEXT between groups of context"),
    CLEAR(0, "no-group-separator", group_separator, "print nothing between them"),
    MAYBE("color", when_choice, color, WHEN_AUTO, "WHEN",
          "highlight, with the colours of GREP_COLORS"),
    MAYBE("colour", when_choice, color, WHEN_AUTO, "WHEN", NULL),
    ON(0, "line-buffered", line_buffered, "write each line as soon as it is found"),
    ON('s', "no-messages", no_messages, "say nothing about files that cannot be read"),

    GROUP("Input"),
    TEXT(0, "haystack", haystack, "STRING", "search STRING instead of a file"),
    SPECIAL('r', "recursive", FLAG_RECURSE, "search directories"),
    SPECIAL('R', "dereference-recursive", FLAG_RECURSE_LINKS,
            "search directories, following links"),
    CHOICE('d', "directories", directories_choice, directories, "ACTION",
           "what to do with directories"),
    CHOICE('D', "devices", devices_choice, devices, "ACTION", "what to do with devices and FIFOs"),
    LIST(0, "include", globs, GLOB_INCLUDE, "GLOB", "search only files that match GLOB"),
    LIST(0, "exclude", globs, GLOB_EXCLUDE, "GLOB", "skip files that match GLOB"),
    LIST(0, "exclude-from", globs, GLOB_EXCLUDE_FROM, "FILE",
         "skip files that match a glob in FILE"),
    LIST(0, "exclude-dir", globs, GLOB_EXCLUDE_DIRECTORY, "GLOB",
         "skip directories that match GLOB"),
    ON(0, "gitignore", gitignore, "under -r, skip .git and what git would ignore"),
    TEXT(0, "files-from", files_from, "FILE", "read file names from FILE, LF or NUL separated"),
    TEXT(0, "shard", shard, "I/N", "search only part I of N of the files"),
    CHOICE(0, "binary-files", binary_choice, binary, "TYPE", "how to treat files with a NUL"),
    SET('a', "text", binary_choice, binary, BINARY_AS_TEXT, "the same as --binary-files=text"),
    SET('I', NULL, binary_choice, binary, BINARY_SKIP, "the same as --binary-files=without-match"),
    SPECIAL('U', "binary", FLAG_IGNORED, NULL),
    ON('z', "null-data", null_data, "lines end with NUL"),
    TEXT(0, "encoding", encoding, "NAME", "the input's encoding, by iconv name"),
    ON(0, "archives", archives, "search each member of zip, tar and 7z files"),
    ON(0, "raw", raw, "read as grep does: no unpacking, BOMs, UTF-16 or CRLF"),

    GROUP("Sequences"),
    ON(0, "dna", dna, "search FASTA or FASTQ with IUPAC letters, on both strands"),
    ON(0, "seq", seq, "search FASTA or FASTQ as plain letters, ignoring case"),
    CHOICE(0, "strand", hf_strands, strand, "STRAND", "which strands to search"),
    ON(0, "ambiguous-text", ambiguous_text, "letters match if they share any base"),
    ON(0, "circular", circular, "hits may wrap around a record's origin"),
    TEXT(0, "pam", pam, "LETTERS", "append LETTERS to every pattern as its exact end"),
    TEXT(0, "region", region, "A:B", "search only letters A to B of each record; -1 is the last"),
    NUMBER(0, "amplicons", amplicons, "MAX", "print the PCR products of at most MAX letters"),
    ON(0, "bed", bed, "print hits as BED6"),
    ON(0, "records", records, "print the records with a hit, unchanged"),
    ON(0, "paired", paired, "keep the pairs of two FASTQ files in which a mate has a hit"),
    ON(0, "interleaved", interleaved, "take the records of a FASTQ file as alternating mates"),
    TEXT(0, "output1", mate_output[0], "FILE", "where --paired writes first mates"),
    TEXT(0, "output2", mate_output[1], "FILE", "where --paired writes second mates"),

    GROUP("Engines"),
    CHOICE(0, "engine", engine_choice, named_engine, "NAME", "the algorithm"),
    MAYBE("explain", explain_choice, explain, EXPLAIN_TEXT, "FORMAT", "show how the search works"),
    ON(0, "one-based", one_based, "number positions from 1 in --explain, as textbooks do"),
    TEXT(0, "alphabet", alphabet, "LETTERS", "the alphabet for --explain"),
    NUMBER(0, "modulus", modulus, "N", "the modulus for --explain with rabin-karp"),
    NUMBER(0, "radix", radix, "N", "the radix for --explain with rabin-karp"),

    GROUP("Running"),
    NUMBER('j', "threads", threads, "N", "use N threads (default: all usable CPUs)"),
    BYTES(0, "memory-limit", memory_limit, "BYTES",
          "refuse patterns that need more; K, M or G may follow"),
    ON(0, "stats", stats, "report engine, instruction set, bytes, hits and times"),
    MAYBE("progress", when_choice, progress, WHEN_ALWAYS, "WHEN", "show a progress bar"),
    CHOICE(0, "generate", print_choice, print, "WHAT", "print a manual or completion script"),
    SET(0, "help", print_choice, print, PRINT_HELP, "print this help"),
    SET('V', "version", print_choice, print, PRINT_VERSION, "print the version"),

    /* Abbreviations that meant one flag before another came to share them. An exact name wins. */
    ON(0, "all", all_ends, NULL),
    ON(0, "all-", all_ends, NULL),
    ON(0, "am", ambiguous_text, NULL),
    MAYBE("col", when_choice, color, WHEN_AUTO, "WHEN", NULL), /* in grep */
    ON(0, "on", only_matching, NULL),
    ON(0, "pa", paired, NULL),
    LIST(0, "reg", patterns, FROM_ARGUMENT, "PATTERN", NULL),
    SET(0, "v", print_choice, print, PRINT_VERSION, NULL),
    SET(0, "wi", names_choice, names, NAMES_ALWAYS, NULL),
};

const size_t flag_count = COUNT_OF(flags);
