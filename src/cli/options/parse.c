/* From the command line to `options`, by the table of flags. */
#include "cli/base/console.h"
#include "flags.h"

#include <ctype.h>
#include <getopt.h>

/* getopt_long's answers: an operand, and from FIRST_LONG on, a flag's place in the table. */
enum { OPERAND = 1, FIRST_LONG = 256 };
#define HUGE_NUMBER ((size_t)INT64_MAX)

static size_t append_digit(size_t number, int digit) {
    return number > HUGE_NUMBER / 10 - 1 ? HUGE_NUMBER : 10 * number + (size_t)(digit - '0');
}

/* As in grep, a number too large to matter is taken as huge, and a negative -m as no limit. */
static size_t parse_number(const flag *f, const char *text) {
    const char *digits = text + strspn(text, " "), *at;
    bool negative = *digits == '-' && f->field == offsetof(options, max_count);
    digits += negative || *digits == '+';
    size_t number = 0;
    for (at = digits; isdigit((unsigned char)*at); at++) number = append_digit(number, *at);
    const char *units = "KMG", *unit = *at ? strchr(units, toupper((unsigned char)*at)) : NULL;
    if (unit && at > digits && f->field == offsetof(options, memory_limit)) {
        size_t shift = 10 * (size_t)(unit - units + 1);
        number = min_size(number, HUGE_NUMBER >> shift) << shift;
        at++;
    }
    if (at == digits || *at) die("--%s needs a whole number, not '%s'", f->name, text);
    return negative && number > 0 ? UNSET : number;
}

static int parse_choice(const flag *f, const char *text) {
    static const char *const synonyms[][2] = {{"yes", "always"}, {"force", "always"},
                                              {"no", "never"},   {"none", "never"},
                                              {"tty", "auto"},   {"if-tty", "auto"}};
    const char *wanted = text;
    for (size_t i = 0; f->optional && i < COUNT_OF(synonyms); i++)
        if (strcasecmp(text, synonyms[i][0]) == 0) wanted = synonyms[i][1];
    int place = 0, found = 0, matches = 0;
    for (slice rest = slice_of(f->choices); rest.size > 0; place++) {
        slice choice = take_until(&rest, ' ');
        if (strlen(wanted) > choice.size ||
            strncasecmp(wanted, (const char *)choice.data, strlen(wanted)) != 0)
            continue;
        found = place;
        matches++;
    }
    if (matches != 1) die("--%s cannot be '%s'; choose from: %s", f->name, text, f->choices);
    return found;
}

static void apply(options *o, const flag *f, const char *argument) {
    void *field = (char *)o + f->field;
    switch (f->kind) {
    case FLAG_HEADING: break;
    case FLAG_SET: *(int *)field = f->value; break;
    case FLAG_CHOICE: *(int *)field = argument ? parse_choice(f, argument) : f->value; break;
    case FLAG_NUMBER: *(size_t *)field = parse_number(f, argument); break;
    case FLAG_TEXT: *(const char **)field = argument; break;
    case FLAG_CLEAR: *(const char **)field = NULL; break;
    case FLAG_LIST: LIST_ADD(*(text_list *)field, (tagged_text){f->value, argument}); break;
    case FLAG_RECURSE:
        o->directories = DIRECTORIES_RECURSE;
        o->follow_links |= f->value;
        break;
    case FLAG_REGEX:
        die("-%c asks for regular expressions, and hayfork finds fixed patterns; use grep -%c or "
            "ripgrep",
            f->letter, f->letter);
    }
}

static struct option *describe_flags(buffer *letters) {
    struct option *names = NEW(struct option, flag_count + 1), *next = names;
    put_string(letters, "-:0123456789");
    for (size_t i = 0; i < flag_count; i++) {
        const flag *f = &flags[i];
        int takes = !f->argument  ? no_argument
                    : f->optional ? optional_argument
                                  : required_argument;
        if (f->name) *next++ = (struct option){f->name, takes, NULL, FIRST_LONG + (int)i};
        if (f->letter) put_byte(letters, f->letter);
        if (f->letter && f->argument) put_byte(letters, ':');
    }
    return names;
}

static const flag *flag_for(int answer) {
    for (size_t i = 0; answer < FIRST_LONG && i < flag_count; i++)
        if (flags[i].letter == answer) return &flags[i];
    return &flags[answer - FIRST_LONG];
}

static _Noreturn void reject(int answer, const char *word) {
    if (answer == ':') die("%s needs an argument; see hayfork --help", word);
    if (optopt >= FIRST_LONG) die("--%s takes no argument", flag_for(optopt)->name);
    if (optopt != 0) die("unknown option -%c; see hayfork --help", optopt);
    die("unknown or ambiguous option %s; see hayfork --help", word);
}

static const options defaults = {
    .label = "(standard input)",
    .group_separator = "--",
    .edits = UNSET,
    .mismatches = UNSET,
    .max_count = UNSET,
    .before = UNSET,
    .after = UNSET,
    .context = UNSET,
    .excerpt = UNSET,
    .modulus = UNSET,
    .radix = UNSET,
    .threads = UNSET,
    .color = -1,
    .devices = DEVICES_READ_IF_NAMED,
    .explain = EXPLAIN_NOTHING,
    .progress = WHEN_AUTO,
    .print = PRINT_NOTHING,
};

void parse_options(options *o, int argc, char **argv) {
    *o = defaults;
    buffer letters = {0};
    struct option *names = describe_flags(&letters);
    /* The digits of -NUM arrive one by one, and belong together while they share a word. */
    for (int word = optind, digits_word = 0, answer;
         (answer = getopt_long(argc, argv, buffer_string(&letters), names, NULL)) != -1;
         word = optind) {
        bool digit = answer >= '0' && answer <= '9';
        if (digit)
            o->context = append_digit(word == digits_word ? o->context : 0, answer);
        else if (answer == OPERAND)
            LIST_ADD(o->operands, (tagged_text){0, optarg});
        else if (answer == '?' || answer == ':')
            reject(answer, argv[word]);
        else
            apply(o, flag_for(answer), optarg);
        digits_word = digit ? word : 0;
    }
    for (int i = optind; i < argc; i++) LIST_ADD(o->operands, (tagged_text){0, argv[i]});
    free(names);
    buffer_free(&letters);
}

void free_options(options *o) {
    free(o->patterns.at);
    free(o->operands.at);
    free(o->globs.at);
}
