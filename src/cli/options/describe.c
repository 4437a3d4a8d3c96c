/* The table of flags as help, as manuals, and as completion scripts. */
#include "cli/base/console.h"
#include "flags.h"

enum { HELP_COLUMN = 30, HELP_WIDTH = 100 };

static const char summary[] =
    "Finds every occurrence of fixed patterns, exact or with errors, in text or DNA.";
static const char basics[] =
    "With no FILE, or with -, reads standard input. Options may follow operands.\n"
    "Exit status: 0 found, 1 not found, 2 error.\n";

static void put_spelling(buffer *out, const flag *f) {
    if (f->letter) put_format(out, "-%c%s", f->letter, f->name ? ", " : "");
    if (f->name) put_format(out, "--%s", f->name);
    if (f->argument) put_format(out, f->optional ? "[=%s]" : " %s", f->argument);
}

static void put_choices(buffer *out, const flag *f) {
    for (slice rest = slice_of(f->choices); rest.size > 0;) {
        put_slice(out, take_until(&rest, ' '));
        if (rest.size > 0) put_string(out, ", ");
    }
}

static void put_meaning(buffer *out, const flag *f, const char *before_choices) {
    put_string(out, f->help);
    if (!f->choices) return;
    put_string(out, before_choices);
    put_choices(out, f);
}

static void help_entry(buffer *out, const flag *f) {
    size_t start = out->size;
    put_string(out, f->letter ? "  " : "      ");
    put_spelling(out, f);
    put_format(out, "%*s ", (int)minus(start + HELP_COLUMN, out->size), "");
    bool fits = !f->choices || HELP_COLUMN + strlen(f->help) + 2 * strlen(f->choices) < HELP_WIDTH;
    put_meaning(out, f, fits ? ": " : ":\n                                 ");
    put_byte(out, '\n');
}

static void man_entry(buffer *out, const flag *f) {
    buffer entry = {0};
    put_string(&entry, ".TP\n\\fB");
    put_spelling(&entry, f);
    put_string(&entry, "\\fR\n");
    put_meaning(&entry, f, ": ");
    for (size_t i = 0; i < entry.size; i++) {
        if (entry.data[i] == '-') put_byte(out, '\\');
        put_byte(out, entry.data[i]);
    }
    put_byte(out, '\n');
    buffer_free(&entry);
}

static void markdown_entry(buffer *out, const flag *f) {
    put_string(out, "| `");
    put_spelling(out, f);
    put_string(out, "` | ");
    put_meaning(out, f, ": ");
    put_string(out, " |\n");
}

static bool takes_file(const flag *f) {
    return f->argument && strcmp(f->argument, "FILE") == 0;
}

static void bash_entry(buffer *out, const flag *f) {
    if (f->name) put_format(out, "    flags+=(--%s)\n", f->name);
    if (f->choices)
        put_format(out, "    [[ $flag == --%s%s ]] && words='%s'\n", f->name,
                   f->optional ? " && $joined" : "", f->choices);
}

/* Within single quotes, a quote is written '\'' in both zsh and fish. */
static void put_quotable(buffer *out, const char *text) {
    for (; *text; text++) put_format(out, *text == '\'' ? "'\\'%c" : "%c", *text);
}

static void zsh_spelling(buffer *out, const flag *f, bool is_long) {
    put_format(out, "    '%s", f->kind == FLAG_LIST ? "*" : "");
    if (is_long)
        put_format(out, "--%s%s[", f->name, f->optional ? "=-" : f->argument ? "=" : "");
    else
        put_format(out, "-%c%s[", f->letter, f->argument ? "+" : "");
    put_quotable(out, f->help);
    put_byte(out, ']');
    if (f->argument) put_format(out, "%s%s:", f->optional ? "::" : ":", f->argument);
    if (f->choices) put_format(out, "(%s)", f->choices);
    put_string(out, takes_file(f) ? "_files' \\\n" : "' \\\n");
}

static void zsh_entry(buffer *out, const flag *f) {
    if (f->letter) zsh_spelling(out, f, false);
    if (f->name) zsh_spelling(out, f, true);
}

static void fish_entry(buffer *out, const flag *f) {
    put_string(out, "complete -c hayfork");
    if (f->letter) put_format(out, " -s %c", f->letter);
    if (f->name) put_format(out, " -l %s", f->name);
    if (f->argument) put_string(out, takes_file(f) ? " -r" : f->optional ? " -f" : " -x");
    if (f->choices) put_format(out, " -a '%s'", f->choices);
    put_string(out, " -d '");
    put_quotable(out, f->help);
    put_string(out, "'\n");
}

typedef struct {
    const char *opening;
    const char *before_heading, *after_heading; /* NULL: no headings */
    void (*entry)(buffer *out, const flag *f);
    const char *closing;
    bool introduces; /* whether the summary and basics follow the opening */
} format;

static const format formats[] = {
    [PRINT_HELP] = {"Usage: " USAGE "\n", "\n", ":\n", help_entry, "", true},
    [PRINT_MAN] =
        {".TH HAYFORK 1 \"\" \"Hayfork " HF_VERSION "\"\n.SH NAME\n"
         "hayfork \\- find every occurrence of fixed patterns\n.SH SYNOPSIS\n" USAGE
         "\n.SH DESCRIPTION\n",
         ".SS ", "\n", man_entry,
         ".SH ENVIRONMENT\n.TP\n.B GREP_COLORS\nthe colours of \\-\\-color, as in grep\n"
         ".TP\n.B HAYFORK_ISA\ncaps the instruction set: scalar, sse2, avx2, avx512 or neon\n"
         ".TP\n.B TMPDIR\nwhere \\-\\-best and \\-\\-circular keep input that they read twice\n"
         ".SH SEE ALSO\n.BR grep (1),\nand the manual in share/doc/hayfork\n",
         true},
    [PRINT_MARKDOWN] = {"# Flags\n\n<!-- Written by: hayfork --generate markdown -->\n\n`" USAGE
                        "`\n\n",
                        "\n## ", "\n\n| Flag | Meaning |\n|---|---|\n", markdown_entry, "", true},
    [PRINT_BASH] = {"_hayfork() {\n"
                    "    local word=${COMP_WORDS[COMP_CWORD]} flag=${COMP_WORDS[COMP_CWORD-1]}\n"
                    "    local flags=() words='' joined=''\n"
                    "    [[ $flag == = ]] && flag=${COMP_WORDS[COMP_CWORD-2]} joined=1\n"
                    "    [[ $word == = ]] && word='' joined=1\n",
                    .entry = bash_entry,
                    .closing = "    [[ $word == -* ]] && words=${flags[*]}\n"
                               "    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$word\")\n"
                               "}\ncomplete -o default -F _hayfork hayfork\n"},
    [PRINT_ZSH] = {"#compdef hayfork\n_arguments -s -S \\\n", .entry = zsh_entry,
                   .closing = "    '*:file:_files'\n"},
    [PRINT_FISH] = {"", .entry = fish_entry, .closing = ""},
    [PRINT_VERSION] = {"hayfork " HF_VERSION "\n", .closing = ""},
};

void print_about_flags(int what) {
    const format *style = &formats[what];
    buffer out = {0};
    put_string(&out, style->opening);
    if (style->introduces) put_format(&out, "%s\n%s", summary, basics);
    for (const flag *f = flags; style->entry && f < flags + flag_count; f++) {
        if (f->kind == FLAG_HEADING && style->before_heading)
            put_format(&out, "%s%s%s", style->before_heading, f->help, style->after_heading);
        if (f->kind != FLAG_HEADING && f->help) style->entry(&out, f);
    }
    put_string(&out, style->closing);
    console_write(buffer_slice(&out));
    buffer_free(&out);
}
