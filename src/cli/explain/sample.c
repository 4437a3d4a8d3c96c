#include "sample.h"

#include "cli/base/console.h"
#include "cli/base/warnings.h"

#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

enum { SAMPLE_BYTES = 64 << 10, PIPE_PATIENCE_MILLISECONDS = 2000 };

/* ---- Standard input that is not named ---- */

static bool shows_text(explain_choice format) {
    return format != EXPLAIN_CONSTRUCTION && format != EXPLAIN_DOT && format != EXPLAIN_SVG;
}

static bool patterns_took_standard_input(const options *o) {
    for (size_t i = 0; i < o->patterns.count; i++)
        if (o->patterns.at[i].kind == FROM_FILE && strcmp(o->patterns.at[i].text, "-") == 0)
            return true;
    return false;
}

/* A text is optional, and a script may leave standard input open with nothing to send. So a silent
 * pipe is waited for only briefly, and a terminal not at all. */
static bool is_text_piped(void) {
    struct stat status;
    if (fstat(STDIN_FILENO, &status) != 0) return false;
    if (S_ISREG(status.st_mode)) return true;
    if (!S_ISFIFO(status.st_mode) && !S_ISSOCK(status.st_mode)) return false;

    struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
    if (poll(&input, 1, PIPE_PATIENCE_MILLISECONDS) != 0) return true;
    warn_once(WARN_NO_TEXT_TO_EXPLAIN, "--explain");
    return false;
}

/* ---- The end of the last line ---- */

/* Whether a hit could hold this byte, if its line could. */
static bool may_match(const query *q, char byte) {
    if (q->rules.max_edits > 0 || q->rules.max_mismatches > 0) return true;
    for (size_t i = 0; i < q->patterns.searched.count; i++) {
        hf_pattern pattern = q->patterns.searched.at[i];
        if (memchr(pattern.data, byte, pattern.size)) return true;
    }
    return false;
}

/* A file's last LF or CRLF would only clutter the tables. It stays if it could be part of a hit. */
static slice without_final_line_end(const options *o, const query *q, slice text) {
    bool ends_lines = o->line_end == '\n' && !(q->rules.flags & HF_CROSS_RECORDS);
    if (!ends_lines && may_match(q, '\n')) return text;

    slice line = without_last(text, '\n');
    bool loses_cr = ends_lines && line.size < text.size && (q->rules.flags & HF_CRLF);
    return loses_cr || !may_match(q, '\r') ? without_last(line, '\r') : line;
}

slice read_sample(const options *o, const query *q, loaded_text *sample) {
    if (o->haystack) return slice_of(o->haystack);
    if (o->operands.count > 1 || o->files_from) die("--explain takes at most one file");

    bool is_named = o->operands.count == 1;
    if (!is_named &&
        (!shows_text(o->explain) || patterns_took_standard_input(o) || !is_text_piped()))
        return (slice){0};

    input_spec input = input_named(is_named ? o->operands.at[0].text : "-");
    if (!read_start_of_text(&input, &q->reading, SAMPLE_BYTES, sample))
        die("%s: %s", input.name, sample->problem.text);
    if (!is_named && sample->size == 0) return (slice){0};
    return without_final_line_end(o, q, (slice){.data = sample->data, .size = sample->size});
}
