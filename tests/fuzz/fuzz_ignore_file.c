/* The first line is a path, and the rest an ignore file. The rule that its chains find must be the
 * last that matches. The same bytes are then read as git's settings, which must lie within them. */
#include "files/walk/git_config.h"
#include "files/walk/ignore_file.h"
#include "fuzz.h"

static void check_path(const ignore_file *file, slice path, bool is_directory) {
    const uint8_t *slash = path.size > 0 ? memrchr(path.data, '/', path.size) : NULL;
    slice name = slash ? slice_after(path, (size_t)(slash + 1 - path.data)) : path;
    if (name.size == 0) return;

    const ignore_rule *last = NULL;
    for (size_t i = 0; i < file->rules.count; i++) {
        const ignore_rule *rule = &file->rules.at[i];
        if (rule->needs_directory && !is_directory) continue;
        if (git_glob_matches(rule->glob, rule->is_anchored ? path : name, file->letter_case))
            last = rule;
    }
    ignore_subject subject = ignore_subject_of(name, is_directory);
    require(deciding_rule(file, &subject, path) == last);
}

/* With no byte to spare, so that reading past the end is noticed. */
static byte_array copy_of(slice text) {
    byte_array copy = {.data = malloc(max_size(text.size, 1)), .size = text.size};
    require(copy.data != NULL);
    if (text.size > 0) memcpy(copy.data, text.data, text.size);
    return copy;
}

static void check_settings(slice input) {
    byte_array text = copy_of(input);
    config_reader reader = config_reader_of(&text);
    for (git_setting setting; next_git_setting(&reader, &setting);) {
        require(setting.name.size > 0 && setting.name.data >= text.data);
        require(!setting.has_value || setting.value.data + setting.value.size <= bytes_end(&text));
        require(setting_is_true(&setting) || setting.has_value);
    }
    bytes_free(&text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    slice rules = {.data = data, .size = size};
    slice path = take_until(&rules, '\n');
    for (case_rule letter_case = CASE_MATTERS; letter_case <= CASE_IS_IGNORED; letter_case++) {
        ignore_file file = {.text = copy_of(rules), .letter_case = letter_case};
        require(ignore_file_parse(&file));
        check_path(&file, path, false);
        check_path(&file, path, true);
        ignore_file_free(&file);
    }

    check_settings((slice){.data = data, .size = size});
    return 0;
}
