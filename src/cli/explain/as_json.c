/* A lesson as JSON, and as a page that shows that JSON. */
#include "cli/base/escape.h"
#include "lesson.h"

extern const unsigned char page_html[], page_css[], page_js[];

/* Begins an item, or with a key a member, after a comma if one is due. */
static buffer *item(buffer *out, const char *key) {
    if (!strchr("[{", out->data[out->size - 1])) put_byte(out, ',');
    if (key) put_format(out, "\"%s\":", key);
    return out;
}

static void put_strings(buffer *out, const char *const *strings, size_t count) {
    put_byte(out, '[');
    for (size_t i = 0; i < count; i++) put_json_string(item(out, NULL), slice_of(strings[i]));
    put_byte(out, ']');
}

static void put_numbers(buffer *out, const long *numbers, size_t count) {
    put_byte(out, '[');
    for (size_t i = 0; i < count; i++) put_format(item(out, NULL), "%ld", numbers[i]);
    put_byte(out, ']');
}

static void put_letters(buffer *out, const lesson *l, const uint8_t *digits, size_t count) {
    put_byte(out, '[');
    for (size_t i = 0; i < count; i++)
        put_json_string(item(out, NULL), l->letters.at[digits ? digits[i] : i]);
    put_byte(out, ']');
}

static void put_tables(buffer *out, const lesson *l) {
    if (l->prefix.count > 0) put_numbers(item(out, "prefix"), l->prefix.at, l->prefix.count);
    if (l->delta.count > 0) {
        put_byte(item(out, "delta"), '[');
        for (size_t at = 0; at < l->delta.count; at += l->alphabet_size)
            put_numbers(item(out, NULL), l->delta.at + at, l->alphabet_size);
        put_byte(out, ']');
    }
    put_json_string(item(out, "table_title"), slice_of(l->columns ? l->table_title : ""));
    put_byte(item(out, "table"), '[');
    for (size_t at = 0; at < l->cells.count; at += l->columns)
        put_strings(item(out, NULL), l->cells.at + at, l->columns);
    put_string(out, "],\"nodes\":[");
    for (size_t i = 0; i < l->nodes.count; i++)
        put_format(item(out, NULL), "{\"column\":%ld,\"row\":%ld,\"accepts\":%s}",
                   l->nodes.at[i].column, l->nodes.at[i].row,
                   l->nodes.at[i].accepts ? "true" : "false");
    put_string(out, "],\"edges\":[");
    for (size_t i = 0; i < l->edges.count; i++) {
        diagram_edge e = l->edges.at[i];
        put_format(item(out, NULL), "{\"from\":%ld,\"to\":%ld,\"kind\":\"%s\"", e.from, e.to,
                   e.kind);
        put_json_string(item(out, "label"), slice_of(e.label ? e.label : ""));
        put_byte(out, '}');
    }
    put_byte(out, ']');
}

static void put_trace(buffer *out, const lesson *l) {
    put_letters(item(out, "text"), l, l->text.data, l->text.size);
    if (l->engine == HF_ENGINE_DFA || l->engine == HF_ENGINE_AHO_CORASICK)
        put_numbers(item(out, "states"), l->states.at, l->states.count);
    put_byte(item(out, "shifts"), '[');
    for (size_t i = 0; i < l->hits.count; i++) put_number(item(out, NULL), l->hits.at[i].start);
    put_string(out, "],\"hits\":[");
    for (size_t i = 0; i < l->hits.count; i++) {
        hf_hit hit = l->hits.at[i];
        put_format(item(out, NULL), "{\"start\":%zu,\"end\":%zu,\"pattern\":%u,\"distance\":%u}",
                   (size_t)hit.start, (size_t)hit.end, hit.pattern, hit.distance);
    }
    put_string(out, "],\"steps\":[");
    for (size_t i = 0; i < l->frames.count; i++) {
        frame f = l->frames.at[i];
        put_format(item(out, NULL),
                   "{\"verdict\":\"%s\",\"pattern\":%ld,\"shift\":%ld,\"from\":%ld,\"to\":%ld,"
                   "\"row\":%ld,\"column\":%ld,"
                   "\"state\":%ld,\"next\":%ld",
                   f.verdict, f.pattern, f.shift, f.from, f.to, f.row, f.column, f.state, f.next);
        put_json_string(item(out, "note"), slice_of(f.note));
        put_byte(out, '}');
    }
    put_byte(out, ']');
    put_strings(item(out, "summary"), l->summary.at, l->summary.count);
}

void put_lesson_json(buffer *out, const lesson *l) {
    put_format(out, "{\"engine\":\"%s\"", hf_engine_name(l->engine));
    put_letters(item(out, "alphabet"), l, NULL, l->alphabet_size);
    put_byte(item(out, "patterns"), '[');
    for (size_t i = 0; i < l->patterns.count; i++)
        put_letters(item(out, NULL), l, l->patterns.at[i].data, l->patterns.at[i].size);
    put_byte(out, ']');
    put_strings(item(out, "facts"), l->facts.at, l->facts.count);
    put_tables(out, l);
    if (l->has_text) put_trace(out, l);
    put_string(out, "}\n");
}

/* With no '<' in it, the data cannot end its script element. */
static void put_embedded_json(buffer *out, const lesson *l) {
    buffer json = {0};
    put_lesson_json(&json, l);
    for (size_t i = 0; i < json.size; i++) {
        if (json.data[i] == '<')
            put_string(out, "\\u003c");
        else
            put_byte(out, json.data[i]);
    }
    buffer_free(&json);
}

/* The template marks the places of the style, the data and the script with a $ each. */
void put_lesson_page(buffer *out, const lesson *l) {
    slice rest = slice_of((const char *)page_html);
    put_slice(out, take_until(&rest, '$'));
    put_string(out, (const char *)page_css);
    put_slice(out, take_until(&rest, '$'));
    put_embedded_json(out, l);
    put_slice(out, take_until(&rest, '$'));
    put_string(out, (const char *)page_js);
    put_slice(out, rest);
}
