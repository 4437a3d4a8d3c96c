/* Reads GREP_COLORS, such as "ms=01;32:fn=:ne". As in grep, reading stops at a malformed entry. */
#include "options.h"

static bool is_sgr(const char *text) {
    return text[strspn(text, "0123456789;")] == 0;
}

static void set_capability(palette *p, const char *name, const char *value) {
    const struct {
        const char *name, **target;
    } colors[] = {{"mt", &p->selected_match}, {"mt", &p->context_match}, {"ms", &p->selected_match},
                  {"mc", &p->context_match},  {"sl", &p->selected_line}, {"cx", &p->context_line},
                  {"fn", &p->file_name},      {"ln", &p->line_number},   {"bn", &p->byte_offset},
                  {"se", &p->separator}};
    for (size_t i = 0; value && i < COUNT_OF(colors); i++)
        if (strcmp(name, colors[i].name) == 0) *colors[i].target = value;
    p->reverse |= strcmp(name, "rv") == 0;
    p->no_erase |= strcmp(name, "ne") == 0;
}

palette read_palette(void) {
    static buffer settings; /* the palette points into this */
    palette p = {"01;31", "01;31", "", "", "35", "32", "32", "36"};
    const char *legacy = getenv("GREP_COLOR"), *given = getenv("GREP_COLORS");
    if (legacy && *legacy && is_sgr(legacy)) p.selected_match = p.context_match = legacy;
    put_string(&settings, given ? given : "");
    for (char *rest = (char *)buffer_string(&settings); rest;) {
        char *value = strsep(&rest, ":"), *name = strsep(&value, "=");
        if (value && (!*name || !is_sgr(value))) break;
        set_capability(&p, name, value);
    }
    return p;
}
