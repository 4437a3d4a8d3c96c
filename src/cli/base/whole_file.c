#include "whole_file.h"

#include "console.h"

#include <errno.h>
#include <unistd.h>

enum { NO_DESCRIPTOR = -1 };

input_spec input_named(const char *name) {
    if (strcmp(name, "-") != 0) return (input_spec){.kind = INPUT_PATH, .name = name};

    /* As in grep, a closed standard input is one that cannot be opened, not one with no lines. */
    int descriptor = standard_input_was_closed() ? NO_DESCRIPTOR : STDIN_FILENO;
    return (input_spec){.kind = INPUT_DESCRIPTOR, .descriptor = descriptor, .name = name};
}

loaded_text read_whole_file(const char *name, const reading_rules *rules, size_limit limit) {
    input_spec input = input_named(name);
    loaded_text text;
    read_whole_text(&input, rules, limit.bytes, &text);

    const problem *fault = &text.problem;
    if (fault->kind == PROBLEM_NONE) return text;
    if (fault->kind == PROBLEM_MEMORY) die_out_of_memory();
    if (fault->kind == PROBLEM_LIMIT && fault->error_number == EFBIG)
        die("%s: the file is larger than %s, %zu bytes", name, limit.name, limit.bytes);
    if (fault->kind == WARNING_UNDECODABLE)
        die("%s: the file is not valid %s", name, text.encoding);
    die("%s: %s", name, fault->text);
}
