#include "progress_line.h"

enum { BAR_CELLS = 20, SECONDS_A_MINUTE = 60 };

#define CLOCK_TICK 1e-9 /* seconds */

static void put_size(buffer *line, double bytes) {
    if (bytes < 1e6)
        put_format(line, "%.0f kB", bytes / 1e3);
    else if (bytes < 1e9)
        put_format(line, "%.1f MB", bytes / 1e6);
    else
        put_format(line, "%.2f GB", bytes / 1e9);
}

static void put_bar(buffer *line, double share) {
    int full_cells = (int)(BAR_CELLS * share);
    put_byte(line, '[');
    for (int cell = 0; cell < BAR_CELLS; cell++) put_byte(line, cell < full_cells ? '#' : ' ');
    put_format(line, "] %3.0f%%  ", 100 * share);
}

void put_progress_line(buffer *line, progress_figures figures) {
    double done = (double)figures.done;
    double total = (double)figures.total;
    double rate = done / (figures.seconds + CLOCK_TICK);

    /* More than the total is read if files grow, or are read twice. */
    bool can_foretell = done > 0 && done <= total;
    if (can_foretell) put_bar(line, done / total);

    put_size(line, done);
    put_string(line, "  ");
    put_size(line, rate);
    put_string(line, "/s");

    if (can_foretell) {
        size_t left = (size_t)((total - done) / rate) + 1;
        put_format(line, "  %zu:%02zu left", left / SECONDS_A_MINUTE, left % SECONDS_A_MINUTE);
    }
}
