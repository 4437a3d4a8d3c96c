#include "warnings.h"

#include "console.h"
#include "escape.h"

#include <assert.h>
#include <stdatomic.h>

/* A line is "hayfork: warning: " SUBJECT CAUSE "; " REMEDY. */
typedef struct {
    const char *cause; /* NULL if the subject has it */
    const char *remedy;
} wording;

static const wording wordings[] = {
    [WARN_ENTRY_ENDS_IN_SPACE] = {.cause = ": the pattern ends in a space, which must match too",
                                  .remedy = "remove it if it is not meant"},
    [WARN_ENTRY_OF_SPACES] = {.cause = ": the pattern is only spaces, which most lines have",
                              .remedy = "remove the line if it is not meant"},
    [WARN_LIST_HAS_HEADER] = {.cause = ": this looks like a header, but is searched for",
                              .remedy = "remove the line if it is not a pattern"},
    [WARN_ENTRY_BEGINS_WITH_SPACE] = {.cause =
                                          ": the pattern begins with a space, which must match too",
                                      .remedy = "remove it if it is not meant"},
    [WARN_ENTRY_HOLDS_INVISIBLE] =
        {.cause = ": the pattern has an invisible character, which must match too",
         .remedy = "retype the line if it is not meant"},
    [WARN_ENTRIES_QUOTED] = {.cause = ": the patterns are in quotes, which must match too",
                             .remedy = "if they are CSV's, remove them with tr -d '\"'"},
    [WARN_NAME_JOINED] =
        {.cause = ": the words are read as one sequence",
         .remedy = "if they are not one, list a sequence a line, with a tab or comma after a name"},
    [WARN_ROW_COMMENTED] =
        {.cause = ": the line has a sequence, but is skipped as a comment",
         .remedy = "take the # out of its name, or put a space after the # of a comment"},
    [WARN_PLACEHOLDER] = {.cause = ": this looks like a missing value, but is searched for",
                          .remedy = "remove the line if it is not a pattern"},
    [WARN_COLUMN_UNUSED] = {.cause = " has a sequence too, which is not searched for",
                            .remedy = "give each sequence a row of its own, or remove the column"},
    [WARN_ROW_SKIPPED] = {.cause = ": the row has no sequence, and is skipped as a title",
                          .remedy = "correct it, or put '# ' before it"},
    [WARN_ENTRY_NOT_LETTERS] = {.cause =
                                    ": the pattern has a digit or sign that sequences seldom have",
                                .remedy = "remove it, or make it match any letter with --wildcard"},
    [WARN_ENTRY_HOLDS_MARK] =
        {.cause = ": the pattern has a byte-order mark inside, as where two files were joined",
         .remedy = "end the first file with a line end"},
    [WARN_LIST_HAS_CR_ENDS] = {.cause = ": some lines end in CR alone, so they are one pattern",
                               .remedy = "convert them with tr '\\r' '\\n'"},
    [WARN_LIST_NOT_UTF8] = {.cause = ": the patterns are not UTF-8, and will match only the same "
                                     "bytes",
                            .remedy = "name their encoding and the input's with --encoding"},

    [WARN_UNDECODABLE] = {.remedy = "they were read as U+FFFD"},
    [WARN_ARCHIVE] = {.remedy = "--archives searches its members"},
    [WARN_CR_ENDS] = {.remedy = "convert them with tr '\\r' '\\n'"},
    [WARN_NOT_UTF8] = {.remedy = "name its encoding with --encoding"},
    [WARN_OTHER_NORMAL_FORM] = {.remedy = "--normalize finds both spellings"},
    [WARN_BASES_AS_TEXT] = {.remedy = "--dna searches both strands and across line wraps"},
    [WARN_PROTEIN_AS_TEXT] = {.remedy = "--seq searches across line wraps"},
    [WARN_GAPS] = {.remedy = "remove them first, as with seqkit seq -g"},
    [WARN_NOT_BASES] = {.remedy = "use --seq for protein, and neither it nor --dna for text"},

    [WARN_REGION_TOO_SHORT] = {.cause = " is too short to hold some of the patterns",
                               .remedy = "widen it to find them"},
    [WARN_NO_TEXT_TO_EXPLAIN] = {.cause = " has no text, since standard input is silent",
                                 .remedy = "name it as - to wait for one"},
    [WARN_STRAND_IGNORED] = {.cause = " has no effect, since only DNA has two strands",
                             .remedy = "add --dna"},
    [WARN_CONTEXT_IGNORED] = {.cause = " prints no lines of context",
                              .remedy = "leave out -A, -B and -C, or print lines"},
    [WARN_CONTEXT_FOR_ERRORS] = {.cause = " asks for lines of context, and the search was exact",
                                 .remedy = "-k N allows N errors"},
    [WARN_NULL_FOR_ERRORS] = {.cause = " asks for NULs after names, and the search was exact",
                              .remedy = "-k N allows N errors"},
    [WARN_MAX_COUNT_FOR_ERRORS] = {.cause = " limits the number of hits, and the search was exact",
                                   .remedy = "--mismatches N allows N mismatches"},
};
static_assert(COUNT_OF(wordings) == WARNING_KIND_COUNT, "each kind needs its wording");

static bool is_silenced;
static atomic_bool was_given[WARNING_KIND_COUNT];

void silence_warnings(void) {
    is_silenced = true;
}

bool warning_is_due(warning_kind kind) {
    return !is_silenced && !atomic_load(&was_given[kind]);
}

PRINTF_LIKE(3, 0)
static void put_first(buffer *out, warning_kind kind, const char *format, va_list arguments) {
    if (is_silenced || atomic_exchange(&was_given[kind], true)) return;

    buffer subject = {0};
    put_format_list(&subject, format, arguments);
    put_string(out, "hayfork: warning: ");
    put_harmless(out, buffer_slice(&subject));
    buffer_free(&subject);

    const wording *words = &wordings[kind];
    put_format(out, "%s; %s\n", words->cause ? words->cause : "", words->remedy);
}

void put_warning_once(buffer *out, warning_kind kind, const char *subject_format, ...) {
    va_list arguments;
    va_start(arguments, subject_format);
    put_first(out, kind, subject_format, arguments);
    va_end(arguments);
}

void warn_once(warning_kind kind, const char *subject_format, ...) {
    buffer line = {0};
    va_list arguments;
    va_start(arguments, subject_format);
    put_first(&line, kind, subject_format, arguments);
    va_end(arguments);

    if (line.size > 0) console_write_messages(buffer_slice(&line));
    buffer_free(&line);
}
