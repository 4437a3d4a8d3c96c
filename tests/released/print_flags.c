/* Compiled with the release's table of flags, and prints it for flag_table.py: a row a flag. */
#include "cli/options/flags.h"

#include <stdio.h>

static const char *or_empty(const char *text) {
    return text ? text : "";
}

int main(void) {
    for (const flag *f = flags; f < flags + flag_count; f++) {
        if (f->kind == FLAG_HEADING) continue;
        const char letter[] = {f->letter, '\0'};
        printf("%s\t%s\t%s\t%s\t%s\n", letter, or_empty(f->name), or_empty(f->argument),
               f->optional ? "optional" : "", or_empty(f->choices));
    }
    return 0;
}
