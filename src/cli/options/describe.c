#include "describe.h"

#include "cli/base/console.h"

static void put_description(buffer *out, const flags_format *format) {
    put_string(out, format->opening);
    for (const flag *f = flags; f < flags + flag_count; f++) {
        if (f->kind != FLAG_HEADING) {
            if (f->help) format->put_entry(out, f);
        } else if (format->before_heading) {
            put_format(out, "%s%s%s", format->before_heading, f->help, format->after_heading);
        }
    }
    if (format->closing) put_string(out, format->closing);
}

void print_about_flags(print_choice what) {
    buffer out = {0};
    switch (what) {
    case PRINT_HELP: put_description(&out, &help_format); break;
    case PRINT_MAN: put_description(&out, &man_format); break;
    case PRINT_MARKDOWN: put_description(&out, &markdown_format); break;
    case PRINT_BASH: put_description(&out, &bash_format); break;
    case PRINT_ZSH: put_description(&out, &zsh_format); break;
    case PRINT_FISH: put_description(&out, &fish_format); break;
    case PRINT_VERSION: put_string(&out, "hayfork " HF_VERSION "\n"); break;
    case PRINT_NOTHING: break;
    }
    console_write(buffer_slice(&out));
    buffer_free(&out);
}
