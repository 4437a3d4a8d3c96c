"""--explain: hits as the search reports them, the reasoning written out, and ways of numbering."""
import json
import os
import random
import re
import subprocess

from support import HAYFORK, CommandTest, scaled

ENGINES = ["naive", "dfa", "kmp", "rabin-karp", "aho-corasick", "pigeonhole", "myers"]


class LessonTest(CommandTest):
    def data(self, *arguments, **more):
        return json.loads(self.output("--explain=json", *arguments, **more))

    def assert_says(self, arguments, *expected):
        text = self.output(*arguments.split())
        for words in expected:
            self.assertIn(words, text)


class Agreement(LessonTest):
    def test_hits_through_output_links_are_steps(self):
        self.assert_says("--explain -eabcd -ebc --haystack=xabcx", "5 -> 4: bc ends here too; match at shift 2\n")
        steps = self.data("-ehe", "-eshe", "-ehers", "--haystack=ushers")["steps"]
        self.assertEqual([(step["kind"], step["hits"]) for step in steps if "hits" in step],
                         [("move", [0]), ("output", [1]), ("move", [2])])
        self.assertTrue(all(step["row"] == step["next"] for step in steps if step["kind"] == "move"))

    def test_dropped_hits_are_not_matches(self):
        for engine in ENGINES[:5]:
            text = self.output("--explain", "--engine", engine, "--no-overlap", "abba", "--haystack=baabbabbaaba")
            self.assertEqual((text.count("; match"), text.count("; dropped")), (1, 1))

    def test_lessons_have_the_hits_of_the_search(self):
        rng = random.Random(1)
        for _ in range(scaled(150)):
            text = "".join(rng.choices(["a", "b", "a", "b", "\n", "\r\n", "\r"], k=rng.randint(1, 16)))
            flags = rng.choice(["", "-k1", "-k1 --all-ends", "--mismatches=1", "-k1 --no-overlap"]).split()
            flags += rng.choice([[], [], ["--multiline"], ["--raw"], ["-z"]])
            pattern = rng.choice(["ab", "aba", "ab\r", *(["b\n"] if "--multiline" in flags else [])])
            arguments = [*flags, pattern, self.write("text", text)]
            real = [json.loads(row) for row in self.attempt("--json", *arguments).stdout.splitlines()]
            spans = [[(hit["start"], hit["end"]) for hit in hits] for hits in (self.data(*arguments)["hits"], real)]
            self.assertEqual(*spans, (arguments, text))

    def test_a_piped_text_is_used(self):
        self.assertEqual(self.data("ab", stdin="xab\n")["shifts"], [1])
        self.assertEqual(self.data("-k1", "abcd", stdin="ab\ncd")["shifts"], [])
        self.assertNotIn("text", self.data("ab"))
        self.assertNotIn("text", self.data("-f-", stdin="ab\n"))

    def test_a_silent_pipe_is_no_text(self):
        reader, writer = os.pipe()
        with open(reader), open(writer):
            result = subprocess.run([HAYFORK, "--explain", "ab"], stdin=reader, capture_output=True, text=True,
                                    timeout=60)
        self.assertEqual(result.stdout, self.output("--explain", "ab"))
        self.assertIn("name it as -", result.stderr)

    def test_flags_that_cannot_apply(self):
        self.refusal("-m", "--explain", "-m1", "a", "--haystack=aa")
        for flag in "-c", "-l", "-q", "-n", "-o", "-C1", "--hits", "--json", "--count-hits":
            self.refusal("chooses the output", "--explain", flag, "a", "--haystack=aa")
        self.refusal("needs --explain", "--one-based", "a")
        self.refusal("needs --explain", "--engine=all", "a")
        self.refusal("--one-based", "--explain=plan", "--one-based", "a")
        self.refusal("--engine", "--explain=plan", "--engine=all", "a")
        self.refusal("needs a text", "--explain", "--engine=all", "a")
        self.refusal("no construction", "--explain=construction", "--engine=all", "a", "--haystack=a")
        self.refusal("no state diagram", "--explain=dot", "--engine=all", "a", "--haystack=a")


class Reasoning(LessonTest):
    def test_a_decimal_digit_is_itself(self):
        self.assert_says("--explain --engine=rabin-karp --radix=10 --modulus=13 31415 --haystack=235902314152",
                         "23590 hashes to 8, the pattern to 7", "P[4] = 5: (8 × 10 + 5) mod 13 = 7",
                         "drop 2, take 2: ((8 - 2 × 3) × 10 + 2) mod 13 = 9")
        for text, radix in ("0110", 2), ("3\n1", 10), ("31", 10), ("1a", 2):
            self.assertEqual(self.data("--engine=rabin-karp", "1", "--haystack", text)["hash"]["radix"], radix)

    def test_every_sum_is_right(self):
        for numbers in "--modulus=1", "--modulus=13", "--radix=4294967295 --modulus=4294967294":
            text = self.output("--explain", "--engine=rabin-karp", *numbers.split(), "fox", "--haystack=quick fox")
            sums = re.findall(r": (\(.*\)) mod (\d+) = (\d+)", text)
            self.assertEqual(len(sums), 3 + 3 + 6)
            for value, modulus, result in sums:
                self.assertEqual(eval(value.replace("×", "*")) % int(modulus), int(result))

    def test_spurious_hits_are_marked(self):
        steps = self.data("--engine=rabin-karp", "--modulus=13", "31415", "--haystack=2359023141526739921")["steps"]
        self.assertEqual([(step["kind"], step["shift"]) for step in steps if "spurious" in step],
                         [("hash", 12), ("compare", 12)])

    def test_constructions_arrive_at_the_tables(self):
        self.assert_says("--explain=construction --engine=kmp ababaca", "q = 6: fall back from 3 to pi[3] = 1\n")
        self.assert_says("--explain=construction -eaab -eaaac -eac",
                         "node 6 (aaac): 2 (aa) has no child on c, and fails to 1 (a)\n",
                         "node 6 (aaac): output link to 3 (ac)")
        for arguments, entries in ("--engine=kmp ababaca", 7), ("-ehe -eshe -ehers", 8):
            data = self.data(*arguments.split())
            settled = [step for step in data["construction"]["steps"] if step["kind"] == "set"]
            self.assertEqual(len(settled), entries)
            for step in settled:
                self.assertEqual(data["table"][1 + step["row"]][step["column"]], step["answer"]["value"])

    def test_columns_bits_and_paths(self):
        data = self.data("--engine=myers", "-k1", "abc", "--haystack=xabdac")
        self.assertEqual(["".join(map(str, step["cells"])) for step in data["steps"][:-1]],
                         "0123 0012 0101 0111 0012 0111".split())
        self.assertEqual(data["steps"][2]["bits"], {"equal": "010", "plus": "101", "minus": "010"})
        self.assertEqual((data["hits"][1]["ops"], data["hits"][1]["path"]), ("=I=", [[0, 4], [1, 5], [2, 5], [3, 6]]))
        self.assert_says("--explain -k1 a中c --haystack=ac", "k = 1", "T a  - c\n        |  I |\n      P a 中 c\n")

    def test_myers_tells_of_the_lines_that_it_skips(self):
        arguments = ["--engine=myers", "-k1", "abcd", "--haystack=ab\ncd\nabxd\n\nabc\nd"]
        remarks = [(step["from"], step["remark"][:8]) for step in self.data(*arguments)["steps"] if "remark" in step]
        self.assertEqual(remarks, [(6, "[0,5) wa"), (0, "[16,17) ")])
        text = self.output("--explain", *arguments)
        self.assertIn("[0,5) was skipped: a line of fewer than m - k = 3 letters", text)
        self.assertRegex(text, r"\n  d  4  ·  ·   4  ·  · +4 +3 ")

    def test_aho_corasick_names_the_pattern_and_keeps_its_state(self):
        self.assert_says("--explain -ehe -eshe -ee --haystack=she", "state 6 spells the pattern she")
        steps = self.data("-ehe", "-eshe", "-ee", "--haystack=she")["steps"]
        self.assertEqual([step["node"] for step in steps if step["kind"] == "output"], [6, 6])

    def test_every_step_of_the_prefix_function_has_a_question(self):
        steps = self.data("--engine=kmp", "ababaca")["construction"]["steps"]
        self.assertEqual([step["answer"]["value"] for step in steps][9:], "no 1 no 0 no 0 yes 1".split())

    def test_digits_come_before_their_arithmetic(self):
        text = self.output("--explain=construction", "--engine=rabin-karp", "ab")
        self.assertLess(text.rindex("Digits"), text.index("Horner"))

    def test_a_hit_is_at_the_line_that_reports(self):
        for engine in ENGINES:
            data = self.data("--engine", engine, "aba", "--haystack=abbaba")
            self.assertEqual(["report" in data["code"][step["line"]] for step in data["steps"]],
                             ["hits" in step for step in data["steps"]])
            work = ", ".join(f"{name} {count}" for name, count in zip(data["work_names"], data["steps"][-1]["work"]))
            self.assertEqual(data["summary"][-1], "Work: " + work)


class Numbering(LessonTest):
    def test_one_based_changes_every_position_and_no_shift(self):
        for engine in ENGINES:
            arguments = ["--engine", engine, "aba", "--haystack=abbaba", *["-k1"] * (engine in ENGINES[5:])]
            zero, one = self.data(*arguments), self.data("--one-based", *arguments)
            self.assertEqual((zero["hits"], zero["origin"], one["origin"]), (one["hits"], 0, 1))
            for run_zero, run_one in (zero, one), (zero.get("construction"), one.get("construction")):
                for old, new in zip(run_zero["steps"], run_one["steps"]) if run_zero else []:
                    note = re.sub(r"([TP]\[|occurs at |\[(?=\d+,))(\d+)", lambda m: m[1] + str(int(m[2]) + 1),
                                  old["note"])
                    self.assertEqual(re.sub(r"\[(\d+),(\d+)\)", r"[\1..\2]", note), new["note"])
        self.assert_says("--explain --one-based ababaca --haystack=abababacaba", "Shifts: 2\nPositions: 3\n")
        pieces = self.data("--one-based", "-k1", "abcd")["table"][1:]
        self.assertEqual(pieces, [["abcd", "1", "ab"], ["abcd", "3", "cd"]])


class AllEngines(LessonTest):
    def test_totals_are_the_textbooks(self):
        rows = self.data("--engine=all", "aaaaab", "--haystack=" + "a" * 24)["comparison"]
        self.assertEqual({row["engine"]: row["total"] for row in rows},
                         {"naive": 19 * 6, "dfa": 24, "kmp": 5 + 19 * 2, "rabin-karp": 19, "aho-corasick": 24 + 19,
                          "pigeonhole": 24, "myers": 24})
        for row in rows:
            self.assertEqual(row["total"], sum(part["count"] for part in row["work"]))

    def test_engines_that_cannot_say_why(self):
        rows = self.data("--engine=all", "-k1", "abc", "--haystack=abd")["comparison"]
        self.assertEqual([row["engine"] for row in rows if not row["refusal"]], ["pigeonhole", "myers"])
