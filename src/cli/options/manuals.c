/* The flags for people to read: --help, the man page, and docs/flags.md. */
#include "describe.h"

#define INTRODUCTION                                                                               \
    "Finds every occurrence of fixed patterns, exact or with errors, in text or DNA.\n"            \
    "With no FILE, or with -, reads standard input. Options may follow operands.\n"                \
    "Exit status: 0 found, 1 not found, 2 error.\n"

/* Such as "-k, --edits N". */
static void put_spelling(buffer *out, const flag *f) {
    if (f->letter) put_format(out, "-%c", f->letter);
    if (f->letter && f->name) put_string(out, ", ");
    if (f->name) put_format(out, "--%s", f->name);
    if (f->argument) put_format(out, f->is_optional ? "[=%s]" : " %s", f->argument);
}

static void put_meaning(buffer *out, const flag *f) {
    put_string(out, f->help);
    if (!f->words) return;
    put_string(out, ": ");
    put_words(out, f->words, ", ");
}

/* ---- Help ---- */

#define EXAMPLES                                                                                   \
    "  hayfork -rn --gitignore needle .          lines in a checkout, as grep -F\n"                \
    "  hayfork -i -k2 neighbour book.txt         allow two typing errors\n"                        \
    "  hayfork --count-by-pattern -f ids log.gz  count each entry of a list\n"                     \
    "  hayfork --dna --bed GGNCC genome.fa       sites on both strands\n"                          \
    "  hayfork --explain abab --haystack aabab   watch the automaton work\n"

/* In columns. */
enum { MEANING_INDENT = 28, LEAST_GAP = 2, HELP_WIDTH = 80 };

/* Fills lines from MEANING_INDENT to HELP_WIDTH. The first has been written up to `column`. */
static void put_wrapped(buffer *out, size_t column, slice text) {
    bool starts_line = column + LEAST_GAP > MEANING_INDENT;
    while (text.size > 0) {
        slice next = take_until(&text, ' ');
        if (starts_line || column + 1 + next.size > HELP_WIDTH) {
            put_byte(out, '\n');
            column = 0;
            starts_line = false;
        }

        size_t start = max_size(column + 1, MEANING_INDENT);
        put_format(out, "%*s", (int)(start - column), "");
        put_slice(out, next);
        column = start + next.size;
    }
    put_byte(out, '\n');
}

static void put_help_entry(buffer *out, const flag *f) {
    /* Long names line up, whether or not a letter comes first. */
    size_t line_start = out->size;
    put_string(out, f->letter ? "  " : "      ");
    put_spelling(out, f);

    buffer meaning = {0};
    put_meaning(&meaning, f);
    put_wrapped(out, out->size - line_start, buffer_slice(&meaning));
    buffer_free(&meaning);
}

const flags_format help_format = {
    .opening = "Usage: " USAGE "\n\nExamples:\n" EXAMPLES "\n" INTRODUCTION,
    .before_heading = "\n",
    .after_heading = ":\n",
    .put_entry = put_help_entry,
};

/* ---- The man page ---- */

static void put_man_entry(buffer *out, const flag *f) {
    buffer entry = {0};
    put_string(&entry, ".TP\n\\fB");
    put_spelling(&entry, f);
    put_string(&entry, "\\fR\n");
    put_meaning(&entry, f);
    put_byte(&entry, '\n');

    /* roff may set a bare '-' as a hyphen, which cannot be pasted into a shell. */
    for (size_t i = 0; i < entry.size; i++) {
        if (entry.data[i] == '-') put_byte(out, '\\');
        put_byte(out, entry.data[i]);
    }
    buffer_free(&entry);
}

const flags_format man_format = {
    .opening = ".TH HAYFORK 1 \"\" \"Hayfork " HF_VERSION "\"\n"
               ".SH NAME\n"
               "hayfork \\- find every occurrence of fixed patterns\n"
               ".SH SYNOPSIS\n" USAGE "\n"
               ".SH DESCRIPTION\n" INTRODUCTION,
    .before_heading = ".SS ",
    .after_heading = "\n",
    .put_entry = put_man_entry,
    .closing =
        ".SH ENVIRONMENT\n"
        ".TP\n.B GREP_COLORS\n"
        "the colours of \\-\\-color, as in grep\n"
        ".TP\n.B GIT_CONFIG_GLOBAL, GIT_CONFIG_SYSTEM, GIT_CONFIG_NOSYSTEM, XDG_CONFIG_HOME\n"
        "where \\-\\-gitignore finds git's settings, as in git\n"
        ".TP\n.B HAYFORK_BLOCK_SIZE\n"
        "for tests, the bytes searched at a time; the output never depends on it\n"
        ".TP\n.B HAYFORK_ISA\n"
        "caps the instruction set: scalar, sse2, avx2, avx512 or neon\n"
        ".TP\n.B TMPDIR\n"
        "where \\-\\-best and \\-\\-circular keep input that they read twice\n"
        ".SH SEE ALSO\n"
        ".BR grep (1),\n"
        "and the manual in share/doc/hayfork\n",
};

/* ---- Markdown ---- */

static void put_markdown_entry(buffer *out, const flag *f) {
    put_string(out, "| `");
    put_spelling(out, f);
    put_string(out, "` | ");
    put_meaning(out, f);
    put_string(out, " |\n");
}

const flags_format markdown_format = {
    .opening = "# Flags\n\n"
               "<!-- Written by: hayfork --generate markdown -->\n\n"
               "`" USAGE "`\n\n" INTRODUCTION,
    .before_heading = "\n## ",
    .after_heading = "\n\n| Flag | Meaning |\n|---|---|\n",
    .put_entry = put_markdown_entry,
};
