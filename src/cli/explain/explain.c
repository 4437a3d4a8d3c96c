#include "explain.h"

#include "cli/base/console.h"
#include "lesson.h"

#include <fcntl.h>

enum { SAMPLE_BYTES = 64 << 10, PLAN_BYTES = 4096 };

/* The start of the text, which is more than a lesson can show; NULL data if none is given. */
static slice read_sample(const options *o, const query *q, buffer *sample) {
    if (o->haystack) return slice_of(o->haystack);
    if (o->operands.count > 1 || o->files_from) die("--explain takes at most one file");
    if (o->operands.count == 0) return (slice){0};
    const char *name = o->operands.at[0].text;
    input in;
    if (input_open(&in, AT_FDCWD, strcmp(name, "-") == 0 ? NULL : name, 0)) {
        input_begin(&in, &q->reading, false);
        for (ssize_t got; sample->size < SAMPLE_BYTES &&
                          (got = source_read(in.text, buffer_reserve(sample, SAMPLE_BYTES),
                                             SAMPLE_BYTES, true)) > 0;)
            sample->size += (size_t)got;
    }
    if (input_failed(&in)) die("%s: %s", name, in.status.problem);
    input_close(&in);
    return without_last(without_last(buffer_slice(sample), '\n'), '\r');
}

static void put_plan(buffer *out, const query *q, slice text) {
    char plan[PLAN_BYTES];
    if (hf_explain_plan(q->matcher, text.data, text.size, plan, sizeof plan) != HF_OK)
        die("--explain=plan is about the auto engine; leave out --engine");
    put_string(out, plan);
}

static void put_lesson(buffer *out, const options *o, const query *q, slice text) {
    lesson l;
    lesson_open(&l, o, q, text);
    lesson_add_tables(&l);
    if (l.has_text) lesson_add_trace(&l);
    if (o->explain == EXPLAIN_CONSTRUCTION && l.engine != HF_ENGINE_DFA)
        die("--explain=construction builds the table of the dfa engine, for one exact pattern");
    if ((o->explain == EXPLAIN_DOT || o->explain == EXPLAIN_SVG) && l.nodes.count == 0)
        die("%s has no state diagram; dfa, kmp and aho-corasick do", hf_engine_name(l.engine));
    switch (o->explain) {
    case EXPLAIN_CONSTRUCTION: put_construction(out, &l); break;
    case EXPLAIN_DOT: put_lesson_dot(out, &l); break;
    case EXPLAIN_SVG: put_lesson_svg(out, &l); break;
    case EXPLAIN_JSON: put_lesson_json(out, &l); break;
    case EXPLAIN_HTML: put_lesson_page(out, &l); break;
    default: put_lesson_text(out, &l);
    }
    lesson_free(&l);
}

int run_explain(const options *o, const query *q) {
    buffer sample = {0}, out = {0};
    slice text = read_sample(o, q, &sample);
    if (o->explain == EXPLAIN_PLAN)
        put_plan(&out, q, text);
    else
        put_lesson(&out, o, q, text);
    console_write(buffer_slice(&out));
    buffer_free(&out);
    buffer_free(&sample);
    return EXIT_FOUND;
}
