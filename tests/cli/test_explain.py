"""--explain: the textbook's tables and traces, and text that stays text."""
import json
import xml.etree.ElementTree as xml

from support import HAYFORK, CommandTest


class Explain(CommandTest):
    def data(self, *arguments):
        return json.loads(self.output("--explain=json", *arguments))

    def test_transition_tables(self):
        for pattern, alphabet, table in [
                ("AB", "AB", "10 12 10"), ("abba", "ab", "10 12 13 40 12"), ("nano", "nao", "100 120 300 124 100"),
                ("ababaca", "abc", "100 120 300 140 500 146 700 120"),
                ("ACACAGA", "ATCG", "1000 1020 3000 1040 5000 1046 7000 1020")]:
            data = self.data(pattern, "--alphabet", alphabet)
            self.assertEqual(data["alphabet"], list(alphabet))
            self.assertEqual(" ".join("".join(map(str, row)) for row in data["delta"]), table)

    def test_states_and_shifts(self):
        for pattern, text, shifts, states in [
                ("abba", "baabbabbaaba", [2, 5], ""), ("aabab", "aaababaabaababaab", [1, 9], ""),
                ("ababaca", "abababacaba", [2], "12345456723"), ("nano", "banananona", [4], "0012323412"),
                ("AB", "ABAABBB", [0, 3], "1211200"), ("AABA", "AABAACAADAABAABA", [0, 9, 12], ""),
                ("ell", "Hello, world", [1], ""), ("Helo", "Hello, world", [], ""), ("яя", "аяяя", [1, 2], "0122"),
                ("GCTA", "GTGCTATGCTGATGCTGACTTATATGCTACGTTTCGGCTATC", [2, 25, 36], "")]:
            for engine in "naive", "kmp", "rabin-karp", "aho-corasick", "pigeonhole", "myers", "dfa":
                data = self.data("--engine", engine, pattern, self.write("text", text + "\n"))
                self.assertEqual(data["shifts"], shifts)
            if states:
                self.assertEqual(data["states"], [int(state) for state in states])

    def test_prefix_function_and_construction(self):
        self.assertEqual(self.data("--engine=kmp", "ababaca")["prefix"], [0, 0, 1, 2, 3, 0, 1])
        text = self.output("--explain=construction", "abba")
        self.assertIn('State 3 on b: "abbb"\n  k = 4: "abba" is not\n  k = 3: "abb" is not\n  k = 2: "ab" is not\n'
                      '  k = 1: "a" is not\n  k = 0: "" is a suffix\n  δ(3, b) = 0\n', text)
        self.assertIn('  k = 4: "abba" is not\n  k = 3: "abb" is not\n  k = 2: "ab" is a suffix\n  δ(4, b) = 2\n', text)

    def test_traces_end_with_their_work(self):
        for arguments, *expected in [
                ("--engine=naive aab --haystack=aaaaab", "Shifts: 3\nHits: 1\nWork: comparisons 12\n"),
                ("--engine=kmp aab --haystack=aaaaab", "fall back 2 -> 1", "comparisons 9, fall-backs 3"),
                ("--engine=rabin-karp --alphabet=0123456789 --modulus=13 31415 --haystack=2359023141526739921",
                 "shift 12: 67399 hashes to 7", "Shifts: 6\n", "spurious hits 1"),
                ("-ehe -eshe -ehers --haystack=ushers", "Shifts: 1 (she), 2 (he), 2 (hers)"),
                ("-k1 marble --haystack=marple....mars", "piece mar occurs at 10", "aligned 3=1X2=", "rejected"),
                ("-k1 --engine=myers abc --haystack=xabd", "D(1) = 3", "D(3) = 1")]:
            text = self.output("--explain", *arguments.split())
            for words in expected:
                self.assertIn(words, text)

    def test_trie_links(self):
        rows = {row[1]: row for row in self.data("-ehe", "-eshe", "-ehers")["table"]}
        self.assertEqual(rows["she"][2:], [rows["he"][0], rows["he"][0], "she"])
        self.assertEqual(rows["hers"][2:], [rows["s"][0], "-", "hers"])

    def test_any_letters_stay_text(self):
        pattern = b'"\\<&\x01\xff\xc3\xa9</script>'
        svg = xml.fromstring(self.output("--explain=svg", pattern))
        labels = {element.text for element in svg.iter("{http://www.w3.org/2000/svg}text")}
        self.assertLessEqual({'"', "\\", "<", "&", "\\x01", "\\xff", "é"}, labels)
        self.assertEqual("".join(self.data(pattern)["patterns"][0]), pattern.decode(errors="surrogateescape"))
        self.assertEqual(self.output("--explain=html", pattern, "--haystack", pattern).count("</script>"), 2)
        self.assertIn("2 [shape=doublecircle]", self.output("--explain=dot", "ab"))

    def test_graphviz_runs_whatever_the_parent_left(self):
        diagram = self.output("--explain=svg", "abab")
        self.assertIn("</svg>", diagram)
        for script in "trap '' CHLD; exec \"$@\"", 'exec "$@" <&-':
            self.assertEqual(self.output("-c", script, "-", HAYFORK, "--explain=svg", "abab", program="bash"), diagram)

    def test_plan(self):
        self.write("text", "eeeeeeetttttttq" * 2000)
        self.assertIn("'z' at 2 'q' at 4", self.output("--explain=plan", "etzeq", "text").replace("every start:", ""))
        self.assertIn("3 pieces", self.output("--explain=plan", "-k2", "sunflowerseeds"))
        self.assertIn("2 patterns of 3 bytes", self.output("--explain=plan", "-eelk", "-eyak"))

    def test_refusals(self):
        self.refusal("letter 'c'", "--explain", "--alphabet=ab", "abc")
        self.refusal("at most 64", "--explain", "x" * 65)
        self.refusal("at most 5000", "--explain", "--raw", "x", "/dev/zero")
        self.refusal("at most 50000 hits", "--explain", "-k1", *(f"-ea{x}" for x in "bcdefghijkl"), "--all-ends",
                     "--haystack", "a" * 5000)
        self.refusal("no state diagram", "--explain=dot", "--engine=naive", "x")
        self.refusal("--modulus must", "--explain", "--engine=rabin-karp", "--modulus=0", "x")
        self.refusal("Graphviz", "--explain=svg", "x", env={"PATH": "/nowhere"})
