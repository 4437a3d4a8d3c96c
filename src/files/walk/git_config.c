#include "git_config.h"

#include "git_glob.h"
#include "git_text.h"

static bool is_at(const config_reader *r, uint8_t byte) {
    return r->at < r->end && *r->at == byte;
}

static bool take(config_reader *r, uint8_t byte) {
    if (!is_at(r, byte)) return false;
    r->at++;
    return true;
}

static bool is_at_line_end(const config_reader *r) {
    return r->at == r->end || *r->at == '\n';
}

static bool is_blank(uint8_t byte) {
    return byte == ' ' || byte == '\t' || byte == '\r';
}

static void skip_blanks(config_reader *r) {
    while (r->at < r->end && is_blank(*r->at)) r->at++;
}

static void skip_line(config_reader *r) {
    while (!is_at_line_end(r)) r->at++;
    take(r, '\n');
}

/* Of a section or a setting. */
static slice take_name(config_reader *r) {
    slice name = {.data = r->at};
    for (; r->at < r->end; r->at++, name.size++) {
        uint8_t byte = lower_ascii(*r->at);
        bool is_alphanumeric = (byte >= 'a' && byte <= 'z') || (byte >= '0' && byte <= '9');
        if (!is_alphanumeric && byte != '-' && byte != '.') break;
        *r->at = byte;
    }
    return name;
}

/* After the opening quote. A backslash makes the next byte an ordinary one. */
static slice take_subsection(config_reader *r) {
    uint8_t *start = r->at, *out = start;
    while (!is_at_line_end(r) && !take(r, '"')) {
        take(r, '\\');
        if (!is_at_line_end(r)) *out++ = *r->at++;
    }
    return (slice){.data = start, .size = (size_t)(out - start)};
}

/* After the '['. The settings under a malformed header are in no section. */
static void take_header(config_reader *r) {
    r->section = take_name(r);
    skip_blanks(r);
    r->subsection = take(r, '"') ? take_subsection(r) : (slice){0};
    if (!take(r, ']')) r->section = (slice){0};
}

static uint8_t unescaped(uint8_t letter) {
    switch (letter) {
    case 'n': return '\n';
    case 't': return '\t';
    case 'b': return '\b';
    default: return letter;
    }
}

/* After the '='. Blanks at either end and comments count only within quotes. */
static slice take_value(config_reader *r) {
    skip_blanks(r);
    uint8_t *start = r->at, *out = start, *kept = start;
    bool is_quoted = false;
    while (!is_at_line_end(r) && (is_quoted || !(is_at(r, '#') || is_at(r, ';')))) {
        uint8_t byte = *r->at++;
        if (byte == '"') {
            is_quoted = !is_quoted;
        } else if (byte == '\\') {
            take(r, '\r');
            bool joins_lines = take(r, '\n');
            if (!joins_lines && r->at < r->end) *out++ = unescaped(*r->at++);
        } else {
            *out++ = byte;
        }
        if (is_quoted || !is_blank(byte)) kept = out;
    }
    return (slice){.data = start, .size = (size_t)(kept - start)};
}

config_reader config_reader_of(byte_array *text) {
    if (text->size == 0) return (config_reader){0};
    uint8_t *end = bytes_end(text);
    return (config_reader){.at = end - without_utf8_mark(bytes_slice(text)).size, .end = end};
}

bool next_git_setting(config_reader *r, git_setting *setting) {
    while (r->at != r->end) {
        skip_blanks(r);
        if (take(r, '[')) {
            take_header(r);
            continue;
        }

        *setting =
            (git_setting){.section = r->section, .subsection = r->subsection, .name = take_name(r)};
        skip_blanks(r);
        setting->has_value = setting->name.size > 0 && take(r, '=');
        if (setting->has_value) setting->value = take_value(r);
        skip_line(r);
        if (setting->name.size > 0) return true;
    }
    return false;
}

bool setting_is_true(const git_setting *setting) {
    static const char *const falsehoods[] = {"", "0", "false", "no", "off"};
    if (!setting->has_value) return true;
    for (size_t i = 0; i < COUNT_OF(falsehoods); i++)
        if (git_glob_matches(slice_of(falsehoods[i]), setting->value, CASE_IS_IGNORED))
            return false;
    return true;
}
