#include "ignore_file.h"

#include "git_text.h"

enum { CHAINS_A_RULE = 4 }; /* so that most names find an empty one */

/* ---- Keys ---- */

/* FNV-1a, of Fowler, Noll and Vo. It is blind to case, and so serves either case_rule. */
static uint32_t hash_of(slice text) {
    const uint32_t basis = 2166136261U, prime = 16777619U;
    uint32_t hash = basis;
    for (size_t i = 0; i < text.size; i++) hash = (hash ^ lower_ascii(text.data[i])) * prime;
    return hash;
}

/* From the last dot on; empty if there is none. */
static slice extension_of(slice name) {
    const uint8_t *dot = memrchr(name.data, '.', name.size);
    return slice_after(name, dot ? (size_t)(dot - name.data) : name.size);
}

static bool is_special(uint8_t byte) {
    return byte == '*' || byte == '?' || byte == '[' || byte == ']' || byte == '\\' || byte == '/';
}

/* The name or the extension that all the glob's matches have; empty if they need share neither. */
static slice key_of(slice glob) {
    size_t start = glob.size;
    while (start > 0 && !is_special(glob.data[start - 1])) start--;

    slice literal_end = slice_after(glob, start);
    bool is_whole_name = start == 0 || glob.data[start - 1] == '/';
    return is_whole_name ? literal_end : extension_of(literal_end);
}

static uint32_t *chain_for(const ignore_file *file, uint32_t hash) {
    return &file->keyed_chains[hash & (file->chain_count - 1)];
}

static bool link_chains(ignore_file *file) {
    file->chain_count = (size_t)1 << log2_up(file->rules.count * CHAINS_A_RULE);
    file->keyed_chains = calloc(file->chain_count, sizeof *file->keyed_chains);
    if (!file->keyed_chains) return false;

    for (size_t i = 0; i < file->rules.count; i++) {
        ignore_rule *rule = &file->rules.at[i];
        slice key = key_of(rule->glob);
        uint32_t *chain = key.size > 0 ? chain_for(file, hash_of(key)) : &file->unkeyed_chain;
        rule->earlier = *chain;
        *chain = (uint32_t)(i + 1);
    }
    return true;
}

/* ---- Parsing ---- */

/* A space after a backslash stays, and so does a tab. */
static slice without_trailing_spaces(slice line) {
    size_t kept = 0;
    for (size_t at = 0; at < line.size; at++) {
        if (line.data[at] == ' ') continue;
        if (line.data[at] == '\\' && at + 1 < line.size) at++;
        kept = at + 1;
    }
    return (slice){.data = line.data, .size = kept};
}

/* Its glob is empty if the line is no rule. As for git, a NUL ends the line. */
static ignore_rule rule_in(slice line) {
    line = without_last(line, '\r');
    line = without_trailing_spaces(take_until(&line, '\0'));
    if (line.size == 0 || line.data[0] == '#') return (ignore_rule){0};

    ignore_rule rule = {.is_negated = line.data[0] == '!'};
    if (rule.is_negated) line = slice_after(line, 1);

    rule.glob = without_last(line, '/');
    rule.needs_directory = rule.glob.size < line.size;
    rule.is_anchored = memchr(rule.glob.data, '/', rule.glob.size) != NULL;
    if (rule.is_anchored && rule.glob.data[0] == '/') rule.glob = slice_after(rule.glob, 1);
    return rule;
}

bool ignore_file_parse(ignore_file *file) {
    assert(file->text.size <= LARGEST_GIT_TEXT && file->rules.count == 0);
    for (slice rest = without_utf8_mark(bytes_slice(&file->text)); rest.size > 0;) {
        ignore_rule rule = rule_in(take_until(&rest, '\n'));
        if (rule.glob.size == 0) continue;

        if (!ARRAY_RESERVE(file->rules, 1)) return false;
        file->rules.at[file->rules.count++] = rule;
    }
    return file->rules.count == 0 || link_chains(file);
}

void ignore_file_free(ignore_file *file) {
    bytes_free(&file->text);
    free(file->rules.at);
    free(file->keyed_chains);
}

/* ---- Matching ---- */

ignore_subject ignore_subject_of(slice name, bool is_directory) {
    return (ignore_subject){.name = name,
                            .is_directory = is_directory,
                            .name_hash = hash_of(name),
                            .extension_hash = hash_of(extension_of(name))};
}

/* Most globs that have no key still fail at once, by a first or last byte that is no wildcard. */
static bool ends_may_match(slice glob, slice text) {
    uint8_t first = glob.data[0], last = glob.data[glob.size - 1];
    if (!is_special(first) && lower_ascii(first) != lower_ascii(text.data[0])) return false;
    return is_special(last) || lower_ascii(last) == lower_ascii(text.data[text.size - 1]);
}

const ignore_rule *deciding_rule(const ignore_file *file, const ignore_subject *subject,
                                 slice path) {
    assert(subject->name.size > 0 && path.size >= subject->name.size);
    if (file->rules.count == 0) return NULL;
    const uint32_t chains[] = {*chain_for(file, subject->name_hash),
                               *chain_for(file, subject->extension_hash), file->unkeyed_chain};

    /* A chain is followed only as far as it could still give a later rule. */
    uint32_t latest = 0;
    for (size_t i = 0; i < COUNT_OF(chains); i++) {
        for (uint32_t number = chains[i]; number > latest;) {
            const ignore_rule *rule = &file->rules.at[number - 1];
            slice text = rule->is_anchored ? path : subject->name;
            bool may_match = (subject->is_directory || !rule->needs_directory) &&
                             ends_may_match(rule->glob, text);
            if (may_match && git_glob_matches(rule->glob, text, file->letter_case)) latest = number;
            number = rule->earlier;
        }
    }
    return latest > 0 ? &file->rules.at[latest - 1] : NULL;
}
