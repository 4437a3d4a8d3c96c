#include "mate_files.h"

#include "cli/base/console.h"
#include "cli/input/codec.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

typedef struct {
    char *name;
    buffer written_name;
    bool is_renamed; /* false for a device or a pipe, which is written directly */
    bool is_packed, is_empty;
    int fd;
    buffer text, packed;
} mate_file;

struct mate_files {
    mate_file at[2];
};

static bool is_same_file(const struct stat *a, const struct stat *b) {
    return S_ISREG(a->st_mode) && a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static void refuse_among(const text_list *names, int kind, const char *output,
                         const struct stat *about) {
    for (const tagged_text *name = names->at; name < names->at + names->count; name++) {
        struct stat other;
        int fault =
            strcmp(name->text, "-") == 0 ? fstat(STDIN_FILENO, &other) : stat(name->text, &other);
        if (name->kind == kind && !fault && is_same_file(about, &other))
            die("%s: the output would overwrite the input %s", output, name->text);
    }
}

static void refuse_if_input(const options *o, const char *name) {
    struct stat about;
    if (stat(name, &about) != 0) return;
    refuse_among(&o->operands, 0, name, &about);
    refuse_among(&o->patterns, FROM_FILE, name, &about);
}

static _Noreturn void fail(const char *name) {
    die("%s: %s", name, strerror(errno));
}

/* A link is followed, so that the rename replaces its target and not the link. */
static void choose_names(mate_file *f, const options *o, const char *given) {
    struct stat about;
    f->is_renamed = stat(given, &about) != 0 || S_ISREG(about.st_mode);
    f->is_packed = strlen(given) > 3 && strcmp(given + strlen(given) - 3, ".gz") == 0;
    f->is_empty = true;
    f->name = f->is_renamed ? realpath(given, NULL) : NULL;
    if (!f->name) f->name = memcpy(NEW(char, strlen(given) + 1), given, strlen(given));
    put_format(&f->written_name, "%s%s", f->name, f->is_renamed ? ".partial" : "");
    refuse_if_input(o, f->name);
    refuse_if_input(o, buffer_string(&f->written_name));
}

mate_files *mate_files_open(const options *o) {
    mate_files *files = NEW(mate_files, 1);
    struct stat about[2];
    for (size_t i = 0; i < 2; i++) choose_names(&files->at[i], o, o->mate_output[i]);
    for (size_t i = 0; i < 2; i++) {
        mate_file *f = &files->at[i];
        f->fd =
            open(buffer_string(&f->written_name), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
        if (f->fd < 0 || fstat(f->fd, &about[i]) != 0) fail(o->mate_output[i]);
    }
    if (is_same_file(&about[0], &about[1])) {
        unlink(buffer_string(&files->at[0].written_name));
        die("--output1 and --output2 are the same file");
    }
    /* An earlier run's file would pass for this one's if this one failed. */
    for (size_t i = 0; i < 2; i++)
        if (files->at[i].is_renamed) unlink(files->at[i].name);
    return files;
}

static void flush(mate_file *f) {
    f->packed.size = 0;
    if (f->is_packed && (f->text.size > 0 || f->is_empty))
        gzip_pack(buffer_slice(&f->text), &f->packed);
    if (!write_all(f->fd, buffer_slice(f->is_packed ? &f->packed : &f->text)))
        fail(buffer_string(&f->written_name));
    f->text.size = 0;
    f->is_empty = false;
}

void mate_files_write(mate_files *files, size_t mate, slice text) {
    mate_file *f = &files->at[mate];
    while (text.size > 0) {
        size_t taken = min_size(text.size, MIB - f->text.size);
        put_bytes(&f->text, text.data, taken);
        text = (slice){text.data + taken, text.size - taken};
        if (f->text.size == MIB) flush(f);
    }
}

void mate_files_close(mate_files *files, bool succeeded) {
    for (mate_file *f = files->at; f < files->at + 2; f++) {
        flush(f);
        if (close(f->fd) != 0) fail(buffer_string(&f->written_name));
    }
    for (mate_file *f = files->at; f < files->at + 2; f++) {
        const char *written = buffer_string(&f->written_name);
        if (f->is_renamed && !succeeded) warn("the pairs found so far are in %s", written);
        if (f->is_renamed && succeeded && rename(written, f->name) != 0) fail(f->name);
        free(f->name);
        buffer_free(&f->written_name);
        buffer_free(&f->text);
        buffer_free(&f->packed);
    }
    free(files);
}
