"""--help, and what is said about flags that are mistyped or cut short."""
import gzip
import shlex

from support import CommandTest


class Help(CommandTest):
    def test_it_fits_80_columns_and_wrapping_loses_nothing(self):
        text = self.output("--help")
        self.assertLessEqual(max(map(len, text.splitlines())), 80)
        rows = [row.strip("| ").split(" | ") for row in self.output("--generate=markdown").splitlines()
                if row.startswith("| `")]
        self.assertGreater(len(rows), 80)
        for spelling, meaning in rows:
            self.assertIn(f"{spelling.strip('`')} {meaning}", " ".join(text.split()))

    def test_it_opens_with_five_examples_that_work(self):
        self.write("book.txt", "a needle for my Neighbor\n")
        self.write("ids", "id7\n")
        self.write("log.gz", gzip.compress(b"id7\n"))
        self.write("genome.fa", ">g\nAGGACCT\n")
        examples = [line.split("  ")[1] for line in self.output("--help").splitlines()[:8]
                    if line.startswith("  hayfork ")]
        self.assertEqual(len(examples), 5)
        for example in examples:
            self.assertTrue(self.output(*shlex.split(example)[1:]), example)


class Flags(CommandTest):
    def test_the_nearest_are_named(self):
        for typed, words in [
                ("--recursve", "unknown option --recursve; did you mean --recursive?"),
                ("--hlep", "did you mean --help?"),
                ("--colr=never", "did you mean --color?"),
                ("--ignorecase", "did you mean --ignore-case?"),
                ("--case", "did you mean --ignore-case, --no-ignore-case or --smart-case?"),
                ("--line", "ambiguous option --line; did you mean --line-regexp, --line-number or --line-buffered?"),
                ("--zzzzzz", "unknown option --zzzzzz; see hayfork --help"),
                ("--=x", "see hayfork --help"),
                ("--" + "x" * 500, "see hayfork --help")]:
            self.refusal(words, typed, "x")

    def test_a_prefix_of_synonyms_is_no_ambiguity(self):
        for flag in "--col=never", "--colo=never", "--col", "--fixed":
            self.assertEqual(self.output(flag, "a", stdin="ab\n"), "ab\n")
        self.assertIn("\x1b[", self.output("--col=always", "a", stdin="ab\n"))
        self.assertEqual(self.output("--colu", "b", stdin="ab\n"), "1:2:ab\n")

    def test_abbreviations_outlive_new_flags(self):
        self.assertEqual(self.output("--v"), self.output("--version"))
        self.assertEqual(self.output("--on", "a", stdin="ab\n"), "a\n")
        for flag in "--all", "--all-":
            self.assertEqual(self.output(flag, "-k1", "--count-hits", "abc", stdin="abcd\n"), "3\n")

    def test_each_refused_syntax_keeps_its_letter(self):
        self.refusal("-P asks for regular expressions", "--perl-regexp", "a")
