#include "outlet.h"

#include "cli/base/console.h"
#include "prefix.h"

bool outlet_await_turn(outlet *out) {
    if (!out->has_turn) out->has_turn = pipeline_await_turn(out->order, out->slot);
    if (!out->has_turn) out->text.size = 0;
    return out->has_turn;
}

void outlet_release(outlet *out) {
    static bool had_group; /* guarded by the turn */
    if (out->opens_group && had_group) {
        buffer separator = {0};
        put_group_separator(&separator, out->o);
        console_write(buffer_slice(&separator));
        buffer_free(&separator);
    }
    had_group |= out->has_group;
    out->opens_group = false;
    console_write(buffer_slice(&out->text));
    if (out->messages.size > 0 || (out->o->line_buffered && out->text.size > 0))
        console_write_messages(buffer_slice(&out->messages));
    out->text.size = out->messages.size = 0;
}

void outlet_write(outlet *out, slice text) {
    if (text.size < MOST_HELD / 2) {
        put_slice(&out->text, text);
        outlet_limit(out);
    } else if (outlet_await_turn(out)) {
        outlet_release(out);
        console_write(text);
        if (out->o->line_buffered) console_flush();
    }
}

void outlet_message(outlet *out, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    put_message(&out->messages, format, arguments);
    va_end(arguments);
}
