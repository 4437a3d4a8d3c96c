/* GREP_COLORS is a list of capabilities, such as "ms=01;32:fn=:ne". As in grep, an unknown one is
 * passed over, and reading stops at a malformed one. */
#include "palette.h"

#include "cli/base/buffer.h"

static const palette grep_palette = {
    .selected_match = "01;31", /* bold red */
    .context_match = "01;31",
    .selected_line = "",
    .context_line = "",
    .file_name = "35",   /* magenta */
    .line_number = "32", /* green */
    .byte_offset = "32",
    .separator = "36", /* cyan */
};

palette colorless_palette(void) {
    return (palette){.selected_match = "",
                     .context_match = "",
                     .selected_line = "",
                     .context_line = "",
                     .file_name = "",
                     .line_number = "",
                     .byte_offset = "",
                     .separator = ""};
}

/* Anything else could end the escape sequence and go on to command the terminal. */
static bool is_color(const char *text) {
    return text[strspn(text, "0123456789;")] == 0;
}

/* `value` is NULL if the capability has no '='. */
static void set_capability(palette *p, const char *name, const char *value) {
    if (strcmp(name, "rv") == 0) p->reverse = true;
    if (strcmp(name, "ne") == 0) p->no_erase = true;
    if (!value) return;

    const struct {
        const char *name;
        const char **color;
    } colors[] = {
        {.name = "mt", .color = &p->selected_match}, {.name = "mt", .color = &p->context_match},
        {.name = "ms", .color = &p->selected_match}, {.name = "mc", .color = &p->context_match},
        {.name = "sl", .color = &p->selected_line},  {.name = "cx", .color = &p->context_line},
        {.name = "fn", .color = &p->file_name},      {.name = "ln", .color = &p->line_number},
        {.name = "bn", .color = &p->byte_offset},    {.name = "se", .color = &p->separator},
    };
    for (size_t i = 0; i < COUNT_OF(colors); i++)
        if (strcmp(name, colors[i].name) == 0) *colors[i].color = value;
}

palette read_palette(void) {
    palette p = grep_palette;

    const char *match_color = getenv("GREP_COLOR");
    if (match_color && *match_color && is_color(match_color)) {
        p.selected_match = match_color;
        p.context_match = match_color;
    }

    const char *capabilities = getenv("GREP_COLORS");
    if (!capabilities) return p;

    static buffer copy; /* is cut into strings, at which the palette points for the whole run */
    put_string(&copy, capabilities);
    for (char *rest = (char *)buffer_string(&copy); rest;) {
        char *value = strsep(&rest, ":");
        const char *name = strsep(&value, "=");
        if (value && (!*name || !is_color(value))) break;
        set_capability(&p, name, value);
    }
    return p;
}
