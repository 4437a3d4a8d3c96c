/* Reads an input's text into memory. */
#include "common/pages.h"
#include "files/base/failure.h"
#include "input.h"

#include <errno.h>

/* What becomes of a text that is larger than wanted. */
typedef enum { REFUSE_EXCESS, LEAVE_EXCESS } excess_rule;

static bool fail_as_too_large(problem *p, size_t limit) {
    *p = (problem){0}; /* looking ahead may have met damage, further on */
    fail_as(p, PROBLEM_LIMIT, "the file is larger than the limit, %zu bytes", limit);
    p->error_number = EFBIG;
    return false;
}

static bool read_text(input *in, size_t most, excess_rule excess, byte_array *text) {
    problem *p = &in->shared.problem;
    size_t expected = input_is_plain(in) ? in->raw.size : 0;
    if (excess == REFUSE_EXCESS && expected > most) return fail_as_too_large(p, most);
    if (!bytes_reserve(text, min_size(expected, most) + LOOK_AHEAD)) return fail_for_memory(p);
    prefer_huge_pages(text->data, text->capacity); /* or page faults cost as much as the copy */

    for (;;) {
        if (excess == REFUSE_EXCESS && text->size > most) return fail_as_too_large(p, most);
        if (excess == LEAVE_EXCESS && text->size >= most) break;
        if (!bytes_reserve(text, LOOK_AHEAD)) return fail_for_memory(p);

        ssize_t got = source_read(in->text, bytes_end(text), LOOK_AHEAD, MAY_WAIT);
        if (got == READ_FAILED) return false;
        if (got == READ_END) break;
        text->size += (size_t)got;
    }

    text->size = min_size(text->size, most);
    *bytes_end(text) = 0;
    return true;
}

static bool load(const input_spec *spec, const reading_rules *rules, size_t most,
                 excess_rule excess, loaded_text *loaded) {
    input_plan plan = {.rules = rules};
    input in;
    byte_array text = {0};
    bool succeeded = input_open(&in, spec, FOLLOW_LINK, &plan) && input_begin(&in) &&
                     read_text(&in, most, excess, &text);

    if (succeeded) {
        *loaded = (loaded_text){.data = text.data, .size = text.size, .encoding = in.encoding.name};
        if (in.had_faults) loaded->problem = input_decoding_warning(&in);
    } else {
        *loaded = (loaded_text){.problem = in.shared.problem};
        bytes_free(&text);
    }
    input_close(&in);
    return succeeded;
}

bool read_whole_text(const input_spec *spec, const reading_rules *rules, size_t limit,
                     loaded_text *text) {
    return load(spec, rules, limit, REFUSE_EXCESS, text);
}

bool read_start_of_text(const input_spec *spec, const reading_rules *rules, size_t most,
                        loaded_text *text) {
    return load(spec, rules, most, LEAVE_EXCESS, text);
}
