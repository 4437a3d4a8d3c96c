/* From the command line to `options`: getopt_long finds the flags, and each one's row in the
 * table says which field it sets, and how. */
#include "cli/base/console.h"
#include "flags.h"
#include "nearest.h"

#include <assert.h>
#include <ctype.h>
#include <getopt.h>

/* The fields that do not begin as zero. */
static const options defaults = {
    .label = "(standard input)",
    .group_separator = "--",
    .edits = UNSET,
    .mismatches = UNSET,
    .exact_start = UNSET,
    .exact_end = UNSET,
    .amplicons = UNSET,
    .max_count = UNSET,
    .before = UNSET,
    .after = UNSET,
    .context = UNSET,
    .excerpt = UNSET,
    .modulus = UNSET,
    .radix = UNSET,
    .threads = UNSET,
    .color = WHEN_UNSET,
    .devices = DEVICES_READ_IF_NAMED,
    .explain = EXPLAIN_NOTHING,
    .progress = WHEN_AUTO,
    .print = PRINT_NOTHING,
};

/* ---- Arguments ---- */

/* As in grep, a number too large to matter is no error: it is taken as this. */
#define HUGE_NUMBER ((size_t)INT64_MAX)

static size_t append_digit(size_t number, int digit) {
    if (number >= HUGE_NUMBER / 10) return HUGE_NUMBER;
    return 10 * number + (size_t)(digit - '0');
}

/* The bytes that a suffix stands for, or 0 if it is none. */
static size_t unit_of(char suffix) {
    switch (toupper((unsigned char)suffix)) {
    case 'K': return KIB;
    case 'M': return MIB;
    case 'G': return KIB * MIB;
    default: return 0;
    }
}

static size_t parse_number(const flag *f, const char *text) {
    const char *at = text + strspn(text, " ");
    bool is_negative = *at == '-' && f->kind == FLAG_LIMIT;
    if (is_negative || *at == '+') at++;

    bool has_digits = isdigit((unsigned char)*at);
    size_t number = 0;
    for (; isdigit((unsigned char)*at); at++) number = append_digit(number, *at);

    size_t unit = unit_of(*at);
    if (f->kind == FLAG_BYTES && unit != 0) {
        number = min_size(number, HUGE_NUMBER / unit) * unit;
        at++;
    }

    if (!has_digits || *at) die("--%s needs a whole number, not '%s'", f->name, text);
    return is_negative && number > 0 ? UNSET : number;
}

static unsigned parse_choice(const flag *f, const char *text) {
    const word *found = find_word(f->words, text);
    if (found) return found->value;

    buffer choices = {0};
    put_words(&choices, f->words, " ");
    die("--%s cannot be '%s'; choose from: %s", f->name, text, buffer_string(&choices));
}

/* gcc and clang make an enum without negative values an unsigned int, unless told to pack it. */
_Static_assert(_Generic((when_choice)0, unsigned
                        : true, default
                        : false),
               "enums are set through a pointer to unsigned");

/* As in grep, a flag's last value usually counts. With these, a user who gives two means both. */
static void refuse_second_value(const options *o, const flag *f, const char *argument) {
    const char *const *field = (const char *const *)((const char *)o + f->field);
    if (!*field || !argument || strcmp(*field, argument) == 0) return;
    if (field == &o->pam) die("--pam takes one PAM; write NGG and NAG as NRG, or search twice");
    if (field == &o->wildcard || field == &o->region) die("--%s can be given only once", f->name);
}

/* `argument` is NULL if there is none. The table has checked the type of each field. */
static void apply(options *o, const flag *f, const char *argument) {
    void *field = (char *)o + f->field;
    if (field == &o->strand) o->has_strand = true;

    switch (f->kind) {
    case FLAG_HEADING:
    case FLAG_IGNORED: break;
    case FLAG_SWITCH:
        /* Of the flags about case, the last decides. */
        if (field == &o->ignore_case || field == &o->smart_case)
            o->ignore_case = o->smart_case = false;
        *(bool *)field = f->value;
        break;
    case FLAG_CHOICE: *(unsigned *)field = argument ? parse_choice(f, argument) : f->value; break;
    case FLAG_NUMBER:
    case FLAG_LIMIT:
    case FLAG_BYTES: *(size_t *)field = parse_number(f, argument); break;
    case FLAG_TEXT:
        refuse_second_value(o, f, argument);
        *(const char **)field = argument;
        break;
    case FLAG_LIST:
        LIST_ADD(*(text_list *)field, (tagged_text){.kind = (text_tag)f->value, .text = argument});
        break;
    case FLAG_RECURSE: o->directories = DIRECTORIES_RECURSE; break;
    case FLAG_RECURSE_LINKS:
        o->directories = DIRECTORIES_RECURSE;
        o->follow_links = true;
        break;
    case FLAG_REGEX:
        die("-%c asks for regular expressions, and hayfork finds fixed patterns; use grep -%c or "
            "ripgrep",
            f->letter, f->letter);
    }
}

/* ---- getopt_long ---- */

/* What it answers, besides the letter of a short flag. */
enum {
    ANSWER_END = -1,
    ANSWER_OPERAND = 1,
    ANSWER_BAD_FLAG = '?',
    ANSWER_NO_ARGUMENT = ':',
    ANSWER_FIRST_LONG = 256 /* plus the flag's place in the table */
};

static void put_short_flags(buffer *letters) {
    put_byte(letters, '-');            /* hand over operands in order, among the flags */
    put_byte(letters, ':');            /* print no messages */
    put_string(letters, "0123456789"); /* -NUM */
    for (const flag *f = flags; f < flags + flag_count; f++) {
        if (!f->letter) continue;
        put_byte(letters, f->letter);
        if (f->argument) put_byte(letters, ':');
    }
}

/* The first of the neighbouring rows that differ from this one only in name. getopt_long takes a
 * prefix of several names, such as --colo, if it would give the same answer for each. */
static size_t first_synonym(size_t row) {
    const flag *f = &flags[row];
    for (; row > 0 && f->kind != FLAG_REGEX; row--) {
        const flag *earlier = &flags[row - 1];
        if (earlier->kind != f->kind || earlier->field != f->field || earlier->value != f->value ||
            earlier->words != f->words || !earlier->argument != !f->argument)
            break;
    }
    return row;
}

static struct option *list_long_flags(void) {
    struct option *list = NEW(struct option, flag_count + 1);
    size_t count = 0;
    for (size_t i = 0; i < flag_count; i++) {
        const flag *f = &flags[i];
        if (!f->name) continue;

        int takes = no_argument;
        if (f->argument) takes = f->is_optional ? optional_argument : required_argument;
        int answer = ANSWER_FIRST_LONG + (int)first_synonym(i);
        list[count++] = (struct option){.name = f->name, .has_arg = takes, .val = answer};
    }
    return list;
}

static const flag *flag_for(int answer) {
    if (answer >= ANSWER_FIRST_LONG) return &flags[answer - ANSWER_FIRST_LONG];

    size_t i = 0;
    while (flags[i].letter != answer) {
        i++;
        assert(i < flag_count);
    }
    return &flags[i];
}

static _Noreturn void reject(int answer, const char *typed) {
    if (answer == ANSWER_NO_ARGUMENT) die("%s needs an argument; see hayfork --help", typed);
    if (optopt >= ANSWER_FIRST_LONG) die("--%s takes no argument", flag_for(optopt)->name);
    if (optopt != 0) die("unknown option -%c; see hayfork --help", optopt);
    reject_long_flag(typed);
}

static void add_operand(options *o, const char *text) {
    LIST_ADD(o->operands, (tagged_text){.kind = FROM_ARGUMENT, .text = text});
}

void parse_options(options *o, int argc, char **argv) {
    *o = defaults;
    buffer short_flags = {0};
    put_short_flags(&short_flags);
    struct option *long_flags = list_long_flags();

    /* The digits of -NUM arrive one by one. They make one number while they follow each other
     * in one element of argv: -12 is twelve, but -1 -2 and -1n2 are two. */
    int number_element = 0; /* where the last answer came from, if it was a digit */
    for (;;) {
        int element = optind;
        int answer = getopt_long(argc, argv, buffer_string(&short_flags), long_flags, NULL);
        if (answer == ANSWER_END) break;
        if (answer == ANSWER_BAD_FLAG || answer == ANSWER_NO_ARGUMENT)
            reject(answer, argv[element]);

        bool is_digit = answer >= '0' && answer <= '9';
        if (is_digit) {
            if (element != number_element) o->context = 0;
            o->context = append_digit(o->context, answer);
            o->has_bare_context = true;
        } else if (answer == ANSWER_OPERAND) {
            add_operand(o, optarg);
        } else {
            apply(o, flag_for(answer), optarg);
        }
        number_element = is_digit ? element : 0;
    }

    /* What is left stood after "--". */
    for (int i = optind; i < argc; i++) add_operand(o, argv[i]);

    free(long_flags);
    buffer_free(&short_flags);
}

void free_options(options *o) {
    free(o->patterns.at);
    free(o->operands.at);
    free(o->globs.at);
}
