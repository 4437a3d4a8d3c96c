#include "render.h"

#include "formats.h"

#include <stdlib.h>
#include <string.h>

static void write_as(writer *out, const lesson *l, lesson_format format) {
    switch (format) {
    case LESSON_AS_TEXT: lesson_write_text(out, l); break;
    case LESSON_AS_CONSTRUCTION: lesson_write_construction(out, l); break;
    case LESSON_AS_DOT: lesson_write_dot(out, l); break;
    case LESSON_AS_JSON: lesson_write_json(out, l); break;
    case LESSON_AS_HTML: lesson_write_html(out, l); break;
    }
}

lesson_status lesson_render(const lesson *l, lesson_format format, char **text,
                            lesson_error *error) {
    assert((unsigned)format <= LESSON_AS_HTML);
    *text = NULL;
    *error = (lesson_error){.status = LESSON_OK};
    bool is_comparison = l->comparison.count > 0;
    const char *subject = is_comparison ? "a comparison of engines" : hf_engine_name(l->engine);
    bool has_construction = l->construction.title || (l->engine == HF_ENGINE_DFA && !is_comparison);
    if (format == LESSON_AS_CONSTRUCTION && !has_construction)
        return lesson_fail(error, LESSON_NO_CONSTRUCTION,
                           "%s has no construction; dfa, kmp, rabin-karp and aho-corasick do",
                           subject);
    if (format == LESSON_AS_DOT && l->nodes.count == 0)
        return lesson_fail(error, LESSON_NO_DIAGRAM,
                           "%s has no state diagram; dfa, kmp and aho-corasick do", subject);

    arena scratch = {0};
    writer out = {.memory = &scratch};
    write_as(&out, l, format);

    if (!scratch.failed) *text = calloc(out.size + 1, 1);
    if (*text) memcpy(*text, writer_text(&out), out.size);
    arena_free(&scratch);
    return *text ? LESSON_OK : lesson_fail_for_memory(error);
}
