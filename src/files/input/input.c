#include "input.h"

#include "files/base/failure.h"
#include "files/decode/decoder.h"
#include "files/decode/detect.h"
#include "files/source/replay.h"
#include "files/unpack/unpack.h"

static void prepare(input *in, const input_plan *plan) {
    *in = (input){
        .plan = plan,
        .shared = {.threads = 1,
                   .stop = plan->stop,
                   .bytes_read = plan->bytes_read,
                   .before_blocking = plan->before_blocking,
                   .blocking_context = plan->blocking_context},
        .text = &in->raw.base,
        .table = OFFSET_TABLE_INIT,
    };
}

bool input_open(input *in, const input_spec *spec, link_rule links, const input_plan *plan) {
    prepare(in, plan);
    return raw_open(&in->raw, spec, links, &in->shared);
}

void input_open_member(input *in, const member_bytes *bytes, const input_plan *plan) {
    prepare(in, plan);
    raw_open_member(&in->raw, bytes, &in->shared);
}

/* Makes a new source the top of the stack, if it could be made. */
static bool push(input *in, source *top) {
    if (top) in->text = top;
    return top != NULL;
}

static void pop_down_to(input *in, const source *bottom) {
    while (in->text != bottom) in->text = source_unstack(in->text);
}

static bool stack_unpacker_and_decoder(input *in) {
    const reading_rules *rules = in->plan->rules;
    if (rules->unpacks && !push(in, unpack_if_packed(in->text))) return false;

    if (in->plan->finds_archives)
        in->archive = recognise_archive(in->text, input_is_plain(in) ? &in->raw : NULL, &in->place);
    if (in->archive != ARCHIVE_NONE) {
        if (in->replay) replay_cancel(in->replay); /* it is the members that are read twice */
        return true;
    }

    detection found = detect_encoding(in->text, rules);
    if (rules->unpacks && !in->plan->finds_archives)
        in->archive_format = archive_format_of(source_ahead(in->text));
    in->encoding = found.encoding;
    in->mark_size = found.mark_size;

    /* A look at the first bytes that was cut off may have misjudged them. */
    const problem *p = &in->shared.problem;
    if (p->kind != PROBLEM_NONE && !lies_in_input(p)) return false;
    if (!in->encoding.name) return true;

    in->has_table = in->plan->counts_offsets && in->encoding.unit == 0;
    offset_table *table = in->has_table ? &in->table : NULL;
    return push(in, decoding_source(in->text, &in->encoding, table, &in->had_faults));
}

bool input_begin(input *in) {
    if (in->plan->is_read_twice && !raw_can_restart(&in->raw)) {
        spool copy = {.folder = in->plan->temporary_folder, .shuns_disk = raw_is_member(&in->raw)};
        in->replay = replay_source(in->text, copy);
        if (!push(in, in->replay)) return false;
    }
    return stack_unpacker_and_decoder(in);
}

bool input_rewind(input *in) {
    assert(in->plan->is_read_twice);
    problem *p = &in->shared.problem;
    if (p->kind != PROBLEM_NONE && p->kind != PROBLEM_STOPPED && !lies_in_input(p)) return false;
    if (in->replay && !replay_is_whole(in->replay)) return false;
    *p = (problem){0};
    in->table.runs.count = 0;

    if (in->replay) {
        pop_down_to(in, in->replay);
        replay_rewind(in->replay);
    } else {
        pop_down_to(in, &in->raw.base);
        if (!raw_restart(&in->raw)) return false;
    }
    return stack_unpacker_and_decoder(in);
}

void input_close(input *in) {
    pop_down_to(in, &in->raw.base);
    raw_close(&in->raw);
    offset_table_free(&in->table);
}

offset_rule input_offsets(input *in) {
    if (in->has_table) return (offset_rule){.table = &in->table};
    return (offset_rule){.unit = in->plan->counts_offsets ? in->encoding.unit : 0};
}

problem input_decoding_warning(const input *in) {
    problem warning = {0};
    fail_as(&warning, WARNING_UNDECODABLE, "bytes that are not valid %s", in->encoding.name);
    return warning;
}
