#include "cli/base/console.h"
#include "cli/output/amplicon_format.h"
#include "cli/output/assign_format.h"
#include "cli/output/empty_pattern.h"
#include "plan.h"

/* ---- The formats' rules ---- */

static output_style plan_style(const options *o) {
    return (output_style){.is_colored = o->color == WHEN_ALWAYS,
                          .colors = o->colors,
                          .is_for_terminal = o->to_terminal,
                          .ends_names_with_nul = o->null_after_name,
                          .group_separator = o->group_separator};
}

/* These two refusals depend on the patterns, and not on the flags alone. */
static bool needs_all_patterns(const options *o, const query *q) {
    if (!o->all_patterns || q->patterns.searched.count == 0) return false;
    if (q->crosses_lines)
        die("--all-patterns looks at one line at a time, and a pattern can match a line end");
    if (q->patterns.has_empty && !empty_pattern_matches_everywhere(&q->rules))
        die("with -w or -x, --all-patterns cannot take the empty pattern among others");
    return true;
}

static selection_rules plan_selection(const options *o, const query *q) {
    return (selection_rules){
        .inverts = o->invert,
        .needs_all = needs_all_patterns(o, q),
        .most = o->max_count == UNSET ? NO_LIMIT : o->max_count,
        .one_is_enough = o->output == OUTPUT_NAMES || o->output == OUTPUT_NOTHING,
        .prints = o->output == OUTPUT_LINES,
        .skips_binaries = o->binary == BINARY_SKIP,
    };
}

static line_style plan_lines(const options *o, const query *q) {
    /* grep takes -v with no patterns for a plain search for the empty one. */
    bool has_patterns = q->patterns.searched.count > 0 || q->patterns.has_empty;
    return (line_style){
        .has_numbers = o->line_numbers,
        .has_columns = o->column,
        .has_offsets = o->byte_offsets,
        .is_aligned = o->initial_tab,
        .only_matches = o->only_matching,
        .excerpt = o->excerpt == UNSET ? 0 : o->excerpt,
        .repeats_lines = o->vimgrep && !o->only_matching,
        .has_context = o->has_context,
        .before = o->before,
        .after = o->after,
        .swaps_colors = o->colors.reverse && o->invert && has_patterns,
    };
}

/* The shards' rows, joined, must be the table of the whole, so only the first has the header. */
static bool rows_have_header(const options *o) {
    bool is_tsv = o->output == OUTPUT_HITS && !o->json && !o->bed;
    return is_tsv && !o->no_header && o->shard_index == 0;
}

static table_style plan_table(const options *o) {
    table_style table = {
        .syntax = TABLE_TSV, .is_for_sequences = o->sequences, .has_cigar = o->cigar};
    if (o->json) table.syntax = TABLE_JSON;
    if (o->bed) table.syntax = TABLE_BED;
    table.has_header = rows_have_header(o) && o->amplicons == UNSET;
    if (o->sequences && o->excerpt != UNSET) {
        table.has_flanks = true;
        table.flank_size = o->excerpt;
    }
    return table;
}

static amplicon_rules plan_amplicons(const options *o) {
    if (o->amplicons == UNSET) return (amplicon_rules){0};
    return (amplicon_rules){
        .longest = o->amplicons, .is_circular = o->circular, .has_header = rows_have_header(o)};
}

/* ---- For each input ---- */

static const output_format *format_for_hits(const options *o) {
    if (o->output == OUTPUT_HITS) return &table_format;
    if (o->output == OUTPUT_HIT_COUNT) return &hit_count_format;
    return &term_format;
}

static const output_format *format_for(const options *o) {
    if (selects(o)) return o->sequences ? &record_format : &line_format;
    if (o->amplicons != UNSET) return &amplicon_format;
    return o->assign ? assigning(format_for_hits(o)) : format_for_hits(o);
}

static summary_kind summary_for(const options *o) {
    if (o->output == OUTPUT_COUNT || o->output == OUTPUT_HIT_COUNT) return SUMMARY_COUNT;
    if (o->output != OUTPUT_NAMES) return SUMMARY_NONE;
    return o->list == LIST_MATCHING ? SUMMARY_NAME_IF_FOUND : SUMMARY_NAME_IF_NONE;
}

static job_rules plan_jobs(const options *o, const query *q, const input_plan *inputs) {
    bool has_many_roots = inputs->roots.count > 1 || o->files_from;
    return (job_rules){
        .format = format_for(o),
        .output = {.style = plan_style(o),
                   .selection = plan_selection(o, q),
                   .lines = plan_lines(o, q),
                   .table = plan_table(o),
                   .amplicons = plan_amplicons(o),
                   .tally = {.is_by_file = o->by_file, .has_header = !o->no_header},
                   .assigns = o->assign},
        .summary = summary_for(o),
        .names_roots = o->names == NAMES_ALWAYS || (o->names == NAMES_IF_MANY && has_many_roots),
        .names_others = o->names != NAMES_NEVER,
        .hides_unreadable = o->no_messages,
    };
}

/* ---- For the whole run ---- */

static totals_kind totals_for(const options *o) {
    if (o->output == OUTPUT_BY_PATTERN) return TOTALS_BY_PATTERN;
    if (o->output == OUTPUT_RANK) return TOTALS_RANKING;
    if (o->paired && o->count && !o->quiet) return TOTALS_PAIRS;
    return TOTALS_NONE;
}

static progress_rule progress_for(const options *o) {
    if (o->progress == WHEN_AUTO) return PROGRESS_IF_HARMLESS;
    return o->progress == WHEN_ALWAYS ? PROGRESS_ALWAYS : PROGRESS_NEVER;
}

static void plan_mates(output_plan *plan, const options *o) {
    for (size_t i = 0; i < o->patterns.count; i++) {
        const tagged_text *given = &o->patterns.at[i];
        if (given->kind == FROM_FILE) LIST_ADD(plan->pattern_files, given->text);
    }

    plan->writes_mates = true;
    plan->mates = (mate_files_plan){.inputs = {o->operands.at[0].text, o->operands.at[1].text},
                                    .outputs = {o->mate_output[0], o->mate_output[1]},
                                    .pattern_files = plan->pattern_files.at,
                                    .pattern_file_count = plan->pattern_files.count};
}

output_plan plan_output(const options *o, const query *q, const input_plan *inputs) {
    output_plan plan = {
        .jobs = plan_jobs(o, q, inputs),
        .totals = totals_for(o),
        .is_line_buffered = o->line_buffered,
        .ends_at_first_find = o->output == OUTPUT_NOTHING,
        .progress = progress_for(o),
        .prints_stats = o->stats,
    };
    if (o->paired) plan_mates(&plan, o);
    return plan;
}

void output_plan_free(output_plan *plan) {
    free(plan->pattern_files.at);
}
