/* A lesson's state diagram in DOT, and as SVG through Graphviz. */
#include "cli/base/console.h"
#include "lesson.h"

#include <errno.h>
#include <signal.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

/* Graphviz reads entities and backslash codes in labels, and XML has no U+FFFE or U+FFFF. */
static void put_label(buffer *out, const char *label) {
    if (strcmp(label, "\xEF\xBF\xBE") == 0 || strcmp(label, "\xEF\xBF\xBF") == 0)
        label = label[2] == '\xBE' ? "U+FFFE" : "U+FFFF";
    for (; *label; label++) {
        if (*label == '"' || *label == '\\') put_byte(out, '\\');
        put_format(out, *label == '&' ? "%camp;" : "%c", *label);
    }
}

void put_lesson_dot(buffer *out, const lesson *l) {
    put_string(out, "digraph automaton {\n  rankdir=LR;\n  bgcolor=white;\n  node [shape=circle];\n"
                    "  label=\"Edges back to state 0 are left out.");
    if (l->engine != HF_ENGINE_DFA) put_string(out, " Dashed: failure links.");
    if (l->engine == HF_ENGINE_AHO_CORASICK) put_string(out, " Dotted: output links.");
    put_string(out, "\";\n  start [shape=point];\n  start -> 0;\n");
    for (size_t i = 0; i < l->nodes.count; i++)
        put_format(out, "  %zu%s;\n", i, l->nodes.at[i].accepts ? " [shape=doublecircle]" : "");
    for (const diagram_edge *e = l->edges.at; e < l->edges.at + l->edges.count; e++) {
        bool forward = l->nodes.at[e->to].column > l->nodes.at[e->from].column;
        put_format(out, "  %ld -> %ld [%s, ", e->from, e->to, forward ? "weight=100" : "weight=0");
        if (!e->label) {
            put_format(out, "constraint=false, style=%s];\n",
                       strcmp(e->kind, "failure") == 0 ? "dashed" : "dotted");
            continue;
        }
        put_string(out, "label=\"");
        put_label(out, e->label);
        put_string(out, "\"];\n");
    }
    put_string(out, "}\n");
}

static void run_graphviz(int graph, int result) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, graph, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, result, STDOUT_FILENO);
    /* If our parent left SIGCHLD ignored, the child's status would be thrown away. */
    signal(SIGCHLD, SIG_DFL);
    pid_t child;
    int status, fault = posix_spawnp(&child, "dot", &actions, NULL,
                                     (char *[]){"dot", "-Tsvg", NULL}, environ);
    posix_spawn_file_actions_destroy(&actions);
    if (fault)
        die("--explain=svg needs Graphviz's dot command (Debian package graphviz): %s",
            strerror(fault));
    if (waitpid(child, &status, 0) != child || status != 0)
        die("Graphviz could not draw the diagram");
}

/* Files in memory, unlike pipes, cannot fill while the other side waits. */
void put_lesson_svg(buffer *out, const lesson *l) {
    put_lesson_dot(out, l);
    int graph = memfd_create("dot", MFD_CLOEXEC), result = memfd_create("svg", MFD_CLOEXEC);
    if (graph < 0 || result < 0 || !write_all(graph, buffer_slice(out)) ||
        lseek(graph, 0, SEEK_SET) != 0)
        die("cannot pass the diagram to Graphviz: %s", strerror(errno));
    run_graphviz(graph, result);
    out->size = 0;
    for (ssize_t got; (got = pread(result, buffer_reserve(out, MIB), MIB, (off_t)out->size)) > 0;)
        out->size += (size_t)got;
    close(graph);
    close(result);
}
