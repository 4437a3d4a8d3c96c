/* As in the textbooks, T is the text, n its length, P the pattern and m its length. */
#include "pseudocode.h"

#include <assert.h>

/* ---- Searches ---- */

static const lesson_code_line naive[] = {
    {.text = "for each shift s from 0 to n - m:"},
    {.text = "    for j from 0 to m - 1:", .one_based = "    for j from 1 to m:"},
    {.text = "        if T[s + j] differs from P[j]: go to the next shift", .role = LINE_COMPARES},
    {.text = "    report a hit at shift s", .role = LINE_REPORTS},
    {.text = NULL},
};

static const lesson_code_line automaton[] = {
    {.text = "q = 0"},
    {.text = "for each letter T[i]:"},
    {.text = "    q = δ(q, T[i])", .role = LINE_ADVANCES},
    {.text = "    if q = m: report a hit at shift i + 1 - m",
     .role = LINE_REPORTS,
     .one_based = "    if q = m: report a hit at shift i - m"},
    {.text = NULL},
};

static const lesson_code_line kmp[] = {
    {.text = "q = 0"},
    {.text = "for each letter T[i]:"},
    {.text = "    while q = m or T[i] differs from P[q]:",
     .role = LINE_COMPARES,
     .one_based = "    while q = m or T[i] differs from P[q + 1]:"},
    {.text = "        if q = 0: go to the next letter"},
    {.text = "        q = pi[q]", .role = LINE_FALLS_BACK},
    {.text = "    q = q + 1", .role = LINE_ADVANCES},
    {.text = "    if q = m: report a hit at shift i + 1 - m",
     .role = LINE_REPORTS,
     .one_based = "    if q = m: report a hit at shift i - m"},
    {.text = NULL},
};

static const lesson_code_line rabin_karp[] = {
    {.text = "p = the pattern's hash; high = radix^(m - 1) mod modulus"},
    {.text = "for each shift s from 0 to n - m:"},
    {.text = "    if s = 0: t = the hash of the first m letters, by Horner's rule",
     .role = LINE_STARTS},
    {.text = "    else: t = ((t - T[s - 1] × high) × radix + T[s + m - 1]) mod modulus",
     .role = LINE_ADVANCES,
     .one_based = "    else: t = ((t - T[s] × high) × radix + T[s + m]) mod modulus"},
    {.text = "    if t = p:"},
    {.text = "        compare the window with P, letter by letter", .role = LINE_COMPARES},
    {.text = "        if all are equal: report a hit at shift s", .role = LINE_REPORTS},
    {.text = NULL},
};

static const lesson_code_line aho_corasick[] = {
    {.text = "v = the root"},
    {.text = "for each letter T[i]:"},
    {.text = "    while v is not the root and has no child on T[i]:"},
    {.text = "        v = failure(v)", .role = LINE_FALLS_BACK},
    {.text = "    v = its child on T[i], if it has one", .role = LINE_ADVANCES},
    {.text = "    if v spells a pattern: report it", .role = LINE_REPORTS},
    {.text = "    follow the output links from v, and report each pattern",
     .role = LINE_OF_OUTPUT_LINKS},
    {.text = NULL},
};

static const lesson_code_line pigeonhole[] = {
    {.text = "cut each pattern into k + 1 pieces"},
    {.text = "for each exact occurrence of a piece:", .role = LINE_ADVANCES},
    {.text = "    mark the window in which the rest of its pattern could lie"},
    {.text = "join the windows that overlap"},
    {.text = "for each window:"},
    {.text = "    look in it for the pattern with at most k errors", .role = LINE_VERIFIES},
    {.text = "    report the hits found there", .role = LINE_REPORTS},
    {.text = NULL},
};

static const lesson_code_line myers[] = {
    {.text = "D[r, e] = r where a line begins, and D[0, e] = 0 everywhere"},
    {.text = "for each end e in a line of m - k letters or more, with x = T[e - 1]:",
     .one_based = "for each end e in a line of m - k letters or more, with x = T[e]:"},
    {.text = "    Eq = the rows r for which P[r - 1] = x",
     .one_based = "    Eq = the rows r for which P[r] = x"},
    {.text = "    update Pv and Mv from Eq, which gives column e: D[r, e] is the least of "
             "D[r - 1, e - 1] + (0 if r is in Eq, else 1), D[r - 1, e] + 1, D[r, e - 1] + 1",
     .role = LINE_ADVANCES},
    {.text = "    if D[m, e] <= k and e is the end to report: trace back, and report a hit",
     .role = LINE_REPORTS},
    {.text = "the text is done for this pattern", .role = LINE_VERIFIES},
    {.text = NULL},
};

/* ---- Constructions ---- */

static const lesson_code_line prefix_function[] = {
    {.text = "pi[1] = 0; b = 0", .role = LINE_STARTS},
    {.text = "for q from 2 to m:"},
    {.text = "    while P[q - 1] differs from P[b]:",
     .role = LINE_COMPARES,
     .one_based = "    while P[q] differs from P[b + 1]:"},
    {.text = "        if b = 0: go to the last line"},
    {.text = "        b = pi[b]", .role = LINE_FALLS_BACK},
    {.text = "    b = b + 1", .role = LINE_ADVANCES},
    {.text = "    pi[q] = b", .role = LINE_SETS},
    {.text = NULL},
};

static const lesson_code_line trie_links[] = {
    {.text = "for each node v, nearest the root first, with parent u and letter x:"},
    {.text = "    if u is the root: failure(v) = the root", .role = LINE_STARTS},
    {.text = "    else:"},
    {.text = "        w = failure(u)", .role = LINE_ADVANCES},
    {.text = "        while w is not the root and has no child on x: w = failure(w)",
     .role = LINE_FALLS_BACK},
    {.text = "        failure(v) = the child of w on x, or the root if there is none",
     .role = LINE_SETS},
    {.text = "    output(v) = failure(v) if that spells a pattern, else output(failure(v))",
     .role = LINE_OF_OUTPUT_LINKS},
    {.text = NULL},
};

static const lesson_code_line horners_rule[] = {
    {.text = "p = 0"},
    {.text = "for each letter P[j]:"},
    {.text = "    p = (p × radix + P[j]) mod modulus", .role = LINE_ADVANCES},
    {.text = NULL},
};

/* ---- Finding a listing, and a line in it ---- */

const lesson_code_line *lesson_code_of_search(const lesson *l) {
    switch (l->engine) {
    case HF_ENGINE_AUTO: break;
    case HF_ENGINE_NAIVE: return naive;
    case HF_ENGINE_DFA: return automaton;
    case HF_ENGINE_KMP: return kmp;
    case HF_ENGINE_RABIN_KARP: return rabin_karp;
    case HF_ENGINE_AHO_CORASICK: return aho_corasick;
    case HF_ENGINE_PIGEONHOLE: return pigeonhole;
    case HF_ENGINE_MYERS: return myers;
    }
    return NULL;
}

const lesson_code_line *lesson_code_of_construction(const lesson *l) {
    switch (l->engine) {
    case HF_ENGINE_KMP: return prefix_function;
    case HF_ENGINE_RABIN_KARP: return horners_rule;
    case HF_ENGINE_AHO_CORASICK: return trie_links;
    default: return NULL;
    }
}

const char *lesson_line_text(const lesson *l, const lesson_code_line *line) {
    return l->origin == 1 && line->one_based ? line->one_based : line->text;
}

size_t lesson_line_that(const lesson_run *run, lesson_line_role role) {
    size_t index = 0;
    while (run->code[index].text && run->code[index].role != role) index++;
    assert(run->code[index].text);
    return index;
}
