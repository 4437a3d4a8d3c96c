#include "prefix.h"

#include "cli/base/escape.h"

void put_sgr(buffer *out, const options *o, const char *color) {
    put_string(out, "\033[");
    put_string(out, color);
    put_string(out, o->colors.no_erase ? "m" : "m\033[K");
}

void put_name(outlet *out, char after) {
    const options *o = out->o;
    begin_color(&out->text, o, o->colors.file_name);
    (o->to_terminal ? put_harmless : put_slice)(&out->text, slice_of(out->path));
    end_color(&out->text, o, o->colors.file_name);
    if (o->null_after_name || after == '\n')
        put_byte(&out->text, o->null_after_name ? 0 : after);
    else
        put_separator(&out->text, o, after);
}

void put_group_separator(buffer *out, const options *o) {
    begin_color(out, o, o->colors.separator);
    put_string(out, o->group_separator);
    end_color(out, o, o->colors.separator);
    put_byte(out, '\n');
}

void put_summary(outlet *out, uint64_t found) {
    const options *o = out->o;
    if (o->output == OUTPUT_NAMES && (found > 0) == (o->list == LIST_MATCHING)) put_name(out, '\n');
    if (o->output != OUTPUT_COUNT && o->output != OUTPUT_HIT_COUNT) return;
    if (out->shows_name) put_name(out, ':');
    put_number(&out->text, found);
    put_byte(&out->text, '\n');
}
