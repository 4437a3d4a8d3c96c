/* What the tests of lessons share. */
#ifndef LESSONS_H
#define LESSONS_H

#include "lesson/lesson.h"
#include "lesson/render/render.h"
#include "support/check.h"

static inline lesson_config config_for(hf_engine engine, const hf_pattern *patterns, size_t count,
                                       const char *text) {
    lesson_config config = {
        .patterns = patterns, .pattern_count = count, .units = HF_UTF8, .engine = engine};
    if (text) config.text = pattern_of(text);
    return config;
}

static inline lesson *build_or_fail(const lesson_config *config) {
    lesson *l;
    lesson_error error;
    if (lesson_build(config, &l, &error) != LESSON_OK) fail_msg("%s", error.message);
    return l;
}

static inline char *render_or_fail(const lesson *l, lesson_format format) {
    char *text;
    lesson_error error;
    if (lesson_render(l, format, &text, &error) != LESSON_OK) fail_msg("%s", error.message);
    return text;
}

#endif
