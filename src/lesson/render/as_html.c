/* A lesson as one page: the template page/page.html, whose three gaps take the style, the lesson's
 * JSON, and the script that shows it. */
#include "formats.h"

#include <assert.h>
#include <string.h>

/* The template, the style and the joined modules of page/, each with a NUL after it. CMakeLists.txt
 * turns them into C. */
extern const unsigned char lesson_page_html[], lesson_page_css[], lesson_page_js[];

enum { GAP = '$' };

/* Copies the template up to its next gap, and returns what follows that. */
static const char *copy_to_gap(writer *out, const char *template) {
    const char *gap = strchr(template, GAP);
    assert(gap);
    writer_bytes(out, template, (size_t)(gap - template));
    return gap + 1;
}

/* With no '<' in it, the data cannot end its script element, whatever the user's letters are. */
static void write_data(writer *out, const lesson *l) {
    writer json = {.memory = out->memory};
    lesson_write_json(&json, l);
    for (const char *c = writer_text(&json); *c; c++) {
        if (*c == '<')
            writer_string(out, "\\u003c");
        else
            writer_char(out, *c);
    }
}

void lesson_write_html(writer *out, const lesson *l) {
    const char *rest = copy_to_gap(out, (const char *)lesson_page_html);
    writer_string(out, (const char *)lesson_page_css);

    rest = copy_to_gap(out, rest);
    writer_string(out, "<script id=\"lesson\" type=\"application/json\">");
    write_data(out, l);
    writer_string(out, "</script>");

    rest = copy_to_gap(out, rest);
    writer_string(out, (const char *)lesson_page_js);
    writer_string(out, rest);
}
