/* The flags for shells to complete. */
#include "describe.h"

static bool takes_file(const flag *f) {
    return f->argument && strcmp(f->argument, "FILE") == 0;
}

/* For text within single quotes, where both zsh and fish take '\'' for a quote. */
static void put_quotable(buffer *out, const char *text) {
    for (; *text; text++) {
        if (*text == '\'')
            put_string(out, "'\\''");
        else
            put_byte(out, *text);
    }
}

/* ---- bash ---- */

/* bash splits --flag=word into three, and the script notes that as $joined. An optional
 * argument can only be given that way. */
static void put_bash_entry(buffer *out, const flag *f) {
    if (!f->name) return;
    put_format(out, "    flags+=(--%s)\n", f->name);

    if (!f->words) return;
    put_format(out, "    [[ $flag == --%s", f->name);
    if (f->is_optional) put_string(out, " && $joined");
    put_string(out, " ]] && words='");
    put_words(out, f->words, " ");
    put_string(out, "'\n");
}

const flags_format bash_format = {
    .opening = "_hayfork() {\n"
               "    local word=${COMP_WORDS[COMP_CWORD]} flag=${COMP_WORDS[COMP_CWORD-1]}\n"
               "    local flags=() words='' joined=''\n"
               "    [[ $flag == = ]] && flag=${COMP_WORDS[COMP_CWORD-2]} joined=1\n"
               "    [[ $word == = ]] && word='' joined=1\n",
    .put_entry = put_bash_entry,
    .closing = "    [[ $word == -* ]] && words=${flags[*]}\n"
               "    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$word\")\n"
               "}\n"
               "complete -o default -F _hayfork hayfork\n",
};

/* ---- zsh ---- */

/* _arguments takes a line a spelling: 'SPELLING[help]:ARGUMENT:how to complete it'. This is the
 * part after the spelling. */
static void put_zsh_meaning(buffer *out, const flag *f) {
    put_byte(out, '[');
    put_quotable(out, f->help);
    put_byte(out, ']');

    if (f->is_optional) put_byte(out, ':');
    if (f->argument) put_format(out, ":%s:", f->argument);
    if (takes_file(f)) put_string(out, "_files");
    if (f->words) {
        put_byte(out, '(');
        put_words(out, f->words, " ");
        put_byte(out, ')');
    }
    put_string(out, "' \\\n");
}

/* The marks: "*" may be repeated; "+" and "=" take an argument, joined or not; "=-" only joined. */
static void put_zsh_entry(buffer *out, const flag *f) {
    const char *repeats = f->kind == FLAG_LIST ? "*" : "";
    if (f->letter) {
        put_format(out, "    '%s-%c", repeats, f->letter);
        if (f->argument) put_byte(out, '+');
        put_zsh_meaning(out, f);
    }
    if (f->name) {
        put_format(out, "    '%s--%s", repeats, f->name);
        if (f->argument) put_string(out, f->is_optional ? "=-" : "=");
        put_zsh_meaning(out, f);
    }
}

const flags_format zsh_format = {
    .opening = "#compdef hayfork\n"
               "_arguments -s -S \\\n",
    .put_entry = put_zsh_entry,
    .closing = "    '*:file:_files'\n",
};

/* ---- fish ---- */

static void put_fish_entry(buffer *out, const flag *f) {
    put_string(out, "complete -c hayfork");
    if (f->letter) put_format(out, " -s %c", f->letter);
    if (f->name) put_format(out, " -l %s", f->name);

    /* -r requires an argument, -f offers no files for it, and -x is both. */
    if (takes_file(f))
        put_string(out, " -r");
    else if (f->is_optional)
        put_string(out, " -f");
    else if (f->argument)
        put_string(out, " -x");

    if (f->words) {
        put_string(out, " -a '");
        put_words(out, f->words, " ");
        put_byte(out, '\'');
    }

    put_string(out, " -d '");
    put_quotable(out, f->help);
    put_string(out, "'\n");
}

const flags_format fish_format = {.opening = "", .put_entry = put_fish_entry};
