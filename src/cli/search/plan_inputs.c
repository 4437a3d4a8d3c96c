#include "cli/base/console.h"
#include "cli/base/warnings.h"
#include "cli/base/whole_file.h"
#include "cli/output/empty_pattern.h"
#include "plan.h"

#include <ctype.h>
#include <strings.h>
#include <unistd.h>

/* A string that lasts as long as the plan. */
static const char *keep_copy(input_plan *plan, slice text) {
    uint8_t *copy = NEW(uint8_t, text.size + 1);
    memcpy(copy, text.data, text.size);
    LIST_ADD(plan->storage, copy);
    return (const char *)copy;
}

/* NULL if it is unset or empty. */
static const char *variable(const char *name) {
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

/* ---- Globs ---- */

static void add_glob(input_plan *plan, glob_rule rule, slice pattern) {
    name_glob glob = {.rule = rule, .pattern = keep_copy(plan, pattern)};
    LIST_ADD(plan->globs, glob);
}

static void add_globs_from(input_plan *plan, const options *o, const char *name) {
    reading_rules rules = {.unpacks = !o->raw, .reads_marks = !o->raw, .guesses_utf16 = !o->raw};
    size_limit limit = {.bytes = HF_MAX_TOTAL_BYTES, .name = "the limit"};
    loaded_text list = read_whole_file(name, &rules, limit);

    for (slice rest = {.data = list.data, .size = list.size}; rest.size > 0;) {
        slice line = take_until(&rest, '\n');
        while (line.size > 0 && isspace(line.data[line.size - 1])) line.size--;
        if (line.size > 0) add_glob(plan, GLOB_EXCLUDES_FILES, line);
    }
    free(list.data);
}

static void gather_globs(input_plan *plan, const options *o) {
    for (size_t i = 0; i < o->globs.count; i++) {
        const tagged_text *given = &o->globs.at[i];
        slice pattern = slice_of(given->text);
        if (given->kind == GLOB_INCLUDE) {
            add_glob(plan, GLOB_INCLUDES_FILES, pattern);
        } else if (given->kind == GLOB_EXCLUDE) {
            add_glob(plan, GLOB_EXCLUDES_FILES, pattern);
        } else if (given->kind == GLOB_EXCLUDE_FROM) {
            add_globs_from(plan, o, given->text);
        } else {
            while (pattern.size > 1 && pattern.data[pattern.size - 1] == '/') pattern.size--;
            add_glob(plan, GLOB_EXCLUDES_DIRECTORIES, pattern);
        }
    }
}

/* ---- Roots ---- */

static void add_root(input_plan *plan, const options *o, const char *name) {
    input_spec root = input_named(name);
    if (root.kind == INPUT_DESCRIPTOR) root.name = o->label;
    LIST_ADD(plan->roots, root);
}

/* The names stay where they were read, with a NUL written after each. */
static void add_listed_roots(input_plan *plan, const options *o) {
    reading_rules rules = {.unpacks = !o->raw, .reads_marks = !o->raw};
    size_limit limit = {.bytes = SIZE_MAX, .name = "the limit"};
    loaded_text list = read_whole_file(o->files_from, &rules, limit);
    LIST_ADD(plan->storage, list.data);

    uint8_t separator = memchr(list.data, '\0', list.size) ? '\0' : '\n';
    for (slice rest = {.data = list.data, .size = list.size}; rest.size > 0;) {
        slice name = take_until(&rest, separator);
        if (separator == '\n' && !o->raw) name = without_last(name, '\r');
        if (name.size == 0) continue;

        char *string = (char *)name.data;
        string[name.size] = '\0';
        add_root(plan, o, string);
    }
}

static void gather_roots(input_plan *plan, const options *o) {
    if (o->haystack) {
        input_spec text = {
            .kind = INPUT_MEMORY, .name = "(haystack)", .memory = slice_of(o->haystack)};
        LIST_ADD(plan->roots, text);
    } else if (o->paired) {
        add_root(plan, o, o->operands.at[0].text);
        plan->mate = input_named(o->operands.at[1].text);
    } else if (o->operands.count > 0 || o->files_from) {
        for (size_t i = 0; i < o->operands.count; i++) add_root(plan, o, o->operands.at[i].text);
        if (o->files_from) add_listed_roots(plan, o);
    } else {
        add_root(plan, o, o->directories == DIRECTORIES_RECURSE ? "." : "-");
    }
}

static bool is_switched_on(const char *value) {
    if (!value) return false;
    return strtol(value, NULL, 10) != 0 || strcasecmp(value, "true") == 0 ||
           strcasecmp(value, "yes") == 0 || strcasecmp(value, "on") == 0;
}

static git_environment find_git_environment(void) {
    git_environment git = {.home = variable("HOME"),
                           .config_home = variable("XDG_CONFIG_HOME"),
                           .system_settings = getenv("GIT_CONFIG_SYSTEM"),
                           .user_settings = getenv("GIT_CONFIG_GLOBAL")};
    if (!git.system_settings) git.system_settings = "/etc/gitconfig";
    if (is_switched_on(getenv("GIT_CONFIG_NOSYSTEM"))) git.system_settings = NULL;
    return git;
}

static walk_config plan_walk(input_plan *plan, const options *o) {
    static const directory_rule directory_rules[] = {
        [DIRECTORIES_READ] = WALK_READS_DIRECTORIES,
        [DIRECTORIES_RECURSE] = WALK_RECURSES,
        [DIRECTORIES_SKIP] = WALK_SKIPS_DIRECTORIES,
    };
    static const stream_rule stream_rules[] = {
        [DEVICES_READ] = WALK_READS_STREAMS,
        [DEVICES_SKIP] = WALK_SKIPS_STREAMS,
        [DEVICES_READ_IF_NAMED] = WALK_READS_ROOT_STREAMS,
    };

    gather_globs(plan, o);
    gather_roots(plan, o);
    bool has_given_input = o->operands.count > 0 || o->files_from || o->haystack;
    walk_config walk = {
        .roots = plan->roots.at,
        .root_count = plan->roots.count,
        .root_is_implied = !has_given_input && o->directories == DIRECTORIES_RECURSE,
        .directories = directory_rules[o->directories],
        .streams = stream_rules[o->devices],
        .follows_links = o->follow_links,
        .globs = plan->globs.at,
        .glob_count = plan->globs.count,
        .enters_archives = o->archives,
        .obeys_gitignore = o->gitignore,
        .shard = {.index = o->shard_index, .count = o->shard_count},
    };
    if (o->gitignore) walk.git = find_git_environment();
    if (walk.shard.count > 0 && !walk_weigh(&walk)) die_out_of_memory();
    return walk;
}

/* ---- What the search must find out ---- */

static hf_report report_wanted(const options *o, const query *q) {
    if (!selects(o)) return o->no_overlap ? HF_NO_OVERLAP : HF_EVERY_HIT;

    if (o->all_patterns) return HF_EVERY_HIT;

    /* To select a line or record, its first hit is enough, unless hits reach out of it. */
    return q->crosses_lines || o->circular ? HF_EVERY_HIT : HF_RECORDS;
}

static match_config plan_match(const options *o, const query *q) {
    /* These outputs are made from all the hits, and apply -m to what they make. */
    bool needs_every_hit = o->assign || o->amplicons != UNSET;

    match_config match = {
        .matcher = q->matcher,
        .options = &q->rules,
        .report = report_wanted(o, q),
        .only_best = o->best,
        .only_counts = o->output == OUTPUT_HIT_COUNT && !needs_every_hit,
    };
    if (!selects(o) && !needs_every_hit && o->max_count != UNSET) match.most_hits = o->max_count;
    if (q->merges_spellings) {
        match.scan = query_scan;
        match.scan_context = q;
        match.extra_context = q->sites.longest_hit;
    }
    if (o->sequences && o->excerpt != UNSET) match.extra_context += o->excerpt;
    return match;
}

static nul_rule meaning_of_nuls(const options *o) {
    if (!selects(o) || o->null_data || o->binary == BINARY_AS_TEXT) return NULS_ARE_TEXT;
    return o->hex ? NULS_ARE_NOTED : NULS_END_LINES; /* a hex pattern may be about NULs */
}

static text_config plan_text(const options *o) {
    bool prints_hits = o->output == OUTPUT_HITS;
    bool prints_lines = o->output == OUTPUT_LINES;
    return (text_config){.numbers_lines = prints_hits || (prints_lines && o->line_numbers),
                         .counts_offsets = prints_hits || (prints_lines && o->byte_offsets),
                         .nuls = meaning_of_nuls(o)};
}

/* The cases that grep knows without reading. */
static bool is_futile(const options *o, const query *q) {
    bool lists_others = o->list == LIST_OTHERS && !o->quiet;
    if (!selects(o) || o->sequences || lists_others) return false;
    if (o->max_count == 0) return true;

    const pattern_catalog *patterns = &q->patterns;
    if (patterns->searched.count > 0) return false;
    if (!o->invert) return !patterns->has_empty;
    return patterns->has_empty && empty_pattern_matches_everywhere(&q->rules);
}

/* A search that prints what it finds into the file that it reads would never end. */
static const struct stat *forbidden_input(input_plan *plan, const options *o) {
    bool prints_finds = o->output == OUTPUT_LINES || o->output == OUTPUT_HITS;
    if (!prints_finds || o->max_count <= 1) return NULL;
    if (fstat(STDOUT_FILENO, &plan->output_file) != 0) return NULL;
    return S_ISREG(plan->output_file.st_mode) ? &plan->output_file : NULL;
}

/* ---- The environment ---- */

/* Tests make blocks tiny, so that borders fall everywhere. 0 is the usual size. */
static size_t block_size_wanted(void) {
    const char *given = variable("HAYFORK_BLOCK_SIZE");
    if (!given) return 0;

    bool is_number = given[strspn(given, "0123456789")] == '\0';
    size_t size = strtoul(given, NULL, 10);
    if (!is_number || size < 1 || size > LARGEST_BLOCK_SIZE)
        die("HAYFORK_BLOCK_SIZE must be a number of bytes from 1 to %zu, not '%s'",
            LARGEST_BLOCK_SIZE, given);
    return size;
}

/* The length of a region is known beforehand if both its ends count from the same side. */
static void warn_if_region_is_too_short(const options *o, const query *q) {
    if ((o->region_first < 0) != (o->region_last < 0)) return;
    uint64_t letters = (uint64_t)(o->region_last - o->region_first) + 1;
    for (size_t i = 0; i < q->patterns.searched.count; i++) {
        if (spelling_text(&q->patterns, i).size <= letters + q->rules.max_edits) continue;
        warn_once(WARN_REGION_TOO_SHORT, "--region %s", o->region);
        return;
    }
}

void plan_inputs(input_plan *plan, const options *o, const query *q) {
    *plan = (input_plan){.is_futile = is_futile(o, q)};
    search_config *config = &plan->config;
    config->inputs = plan_walk(plan, o);
    config->reading = q->reading;
    config->match = plan_match(o, q);

    if (o->sequences) {
        config->content = CONTENT_SEQUENCES;
        config->sequences = (sequence_config){
            .keeps_records = o->output == OUTPUT_LINES,
            .is_circular = o->circular,
            .mate = o->paired ? &plan->mate : NULL,
            .is_interleaved = o->interleaved,
            .region = {.first = o->region_first, .last = o->region_last},
        };
        if (o->region) warn_if_region_is_too_short(o, q);
    } else {
        config->content = CONTENT_TEXT;
        config->text = plan_text(o);
    }

    config->threads = o->threads;
    config->block_size = block_size_wanted();
    config->temporary_folder = variable("TMPDIR");
    config->output_file = forbidden_input(plan, o);
}

void input_plan_free(input_plan *plan) {
    for (size_t i = 0; i < plan->storage.count; i++) free(plan->storage.at[i]);
    free(plan->storage.at);
    free(plan->roots.at);
    free(plan->globs.at);
}
