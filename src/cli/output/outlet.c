#include "outlet.h"

#include "cli/base/console.h"

#include <assert.h>

void outlet_start(outlet *out, shared_output *shared, search_job *job) {
    *out = (outlet){.shared = shared, .job = job, .text = out->text, .messages = out->messages};
    out->text.size = 0;
    out->messages.size = 0;
}

void outlet_free(outlet *out) {
    buffer_free(&out->text);
    buffer_free(&out->messages);
}

static void separate_from_earlier_inputs(outlet *out) {
    if (out->opens_group && out->shared->has_had_group) {
        buffer separator = {0};
        put_group_separator(&separator, out->shared->style);
        console_write(buffer_slice(&separator));
        buffer_free(&separator);
    }
    out->opens_group = false;
    if (out->has_group) out->shared->has_had_group = true;
}

void outlet_release(outlet *out) {
    assert(out->job->has_turn && !out->is_draft);
    separate_from_earlier_inputs(out);

    console_write(buffer_slice(&out->text));
    if (out->shared->is_line_buffered && out->text.size > 0) console_flush();
    out->text.size = 0;

    if (out->messages.size > 0) console_write_messages(buffer_slice(&out->messages));
    out->messages.size = 0;
}

void outlet_release_in_turn(outlet *out) {
    if (out->job->has_turn || job_await_turn(out->job))
        outlet_release(out);
    else
        out->text.size = 0;
}

/* A text that would nearly fill the outlet is not worth copying there. */
NEVER_INLINE void write_directly(outlet *out, slice text) {
    outlet_release_in_turn(out);
    if (!out->job->has_turn) return;

    console_write(text);
    if (out->shared->is_line_buffered) console_flush();
}

void outlet_write(outlet *out, slice text) {
    if (text.size >= MOST_HELD / 2 && !out->is_draft) {
        write_directly(out, text);
        return;
    }
    put_slice(&out->text, text);
    outlet_limit(out);
}

void outlet_message(outlet *out, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    put_message(&out->messages, format, arguments);
    va_end(arguments);
}
