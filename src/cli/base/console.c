#include "console.h"

#include "escape.h"

void put_message(buffer *out, const char *format, va_list arguments) {
    buffer text = {0};
    put_format_list(&text, format, arguments);

    put_string(out, "hayfork: ");
    put_harmless(out, buffer_slice(&text));
    put_byte(out, '\n');
    buffer_free(&text);
}

PRINTF_LIKE(1, 0) static void say(const char *format, va_list arguments) {
    buffer message = {0};
    put_message(&message, format, arguments);
    console_write_messages(buffer_slice(&message));
    buffer_free(&message);
}

void warn(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    say(format, arguments);
    va_end(arguments);
}

void die(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    say(format, arguments);
    va_end(arguments);
    exit_in_trouble();
}
