#include "steps.h"

#include "letters.h"

#include <inttypes.h>

lesson_step lesson_step_on(lesson_step_kind kind, size_t from, size_t to) {
    return (lesson_step){
        .kind = kind,
        .from = from,
        .to = to,
        .shift = (ptrdiff_t)from,
        .row = LESSON_NOWHERE,
        .column = LESSON_NOWHERE,
        .state = LESSON_NOWHERE,
        .next = LESSON_NOWHERE,
        .node = LESSON_NOWHERE,
    };
}

const char *lesson_name_letter(lesson *l, char word_name, lesson_word word, size_t at) {
    return arena_format(&l->memory, "%c[%zu] = %s", word_name, lesson_position(l, at),
                        lesson_letter_at(l, word, at));
}

void lesson_ask(lesson *l, lesson_step *step, const char *question, uint64_t answer) {
    step->question = question;
    step->answer = arena_format(&l->memory, "%" PRIu64, answer);
}

void lesson_add_step(lesson *l, lesson_run *run, lesson_step step, lesson_line_role role) {
    step.line = lesson_line_that(run, role);
    step.work = run->work;
    ARENA_ADD(&l->memory, run->steps, step);
}
