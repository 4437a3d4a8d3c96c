/* Any bytes may be taken for an archive. Every member must then end or fail with a problem, and
 * give the same bytes when it is read a second time. */
#include "files/search/members.h"
#include "files/trickle.h"
#include "fuzz.h"

enum { MOST_MEMBERS = 50 };

static bool take_member(void *context, const char *name, input *member) {
    /* What precedes zip data has the name of the whole. */
    require(strncmp(name, "x!", 2) == 0 || strcmp(name, "x") == 0);
    byte_array first = {0}, second = {0};
    bool is_whole = read_all(member->text, &first, MIB);
    require(is_whole || first.size >= MIB || member->shared.problem.kind != PROBLEM_NONE);

    if (is_whole && input_rewind(member) && read_all(member->text, &second, MIB))
        require(slices_equal(bytes_slice(&first), bytes_slice(&second)));
    bytes_free(&first);
    bytes_free(&second);
    return ++*(size_t *)context < MOST_MEMBERS;
}

static bool take_problem(void *context, const char *name, const problem *p) {
    require(name[0] == 'x' && p->text[0] != '\0');
    return ++*(size_t *)context < MOST_MEMBERS;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    size_t taken = 0;
    member_visitor visitor = {
        .walk = &(walk_config){0},
        .threads = 1,
        .context = &taken,
        .take_member = take_member,
        .take_problem = take_problem,
    };
    input_plan plan = {
        .rules = &(reading_rules){.unpacks = true},
        .is_read_twice = true,
        .finds_archives = true,
    };
    input_spec spec = {.kind = INPUT_MEMORY, .memory = {.data = data, .size = size}};

    input in;
    if (input_open(&in, &spec, FOLLOW_LINK, &plan) && input_begin(&in) &&
        in.archive != ARCHIVE_NONE)
        visit_members(&visitor, "x", &in);
    input_close(&in);
    return 0;
}
