#include "assignment_counts.h"

#include "cli/base/buffer.h"
#include "cli/base/console.h"

#include <inttypes.h>

void add_assignment_counts(assignment_counts *sum, const assignment_counts *more) {
    sum->assigned += more->assigned;
    sum->ambiguous += more->ambiguous;
    sum->unmatched += more->unmatched;
}

void print_assignment_counts(const assignment_counts *counts) {
    buffer line = {0};
    put_format(&line, "assigned %" PRIu64 ", ambiguous %" PRIu64 ", unmatched %" PRIu64 "\n",
               counts->assigned, counts->ambiguous, counts->unmatched);
    console_write_messages(buffer_slice(&line));
    buffer_free(&line);
}
