"""A slip in a list or table never loses or invents a pattern in silence."""
from support import CommandTest

A, B = "AGAGTTTGATCCTGGCTCAG", "GGTTACCTTGTTACGACTT"
GENOME = f">s\nCC{A}TT{B}AA\n"
FILLER = "".join(f"filler{n}\n" for n in range(40000))  # makes a list long
COUNTING = ["--dna", "--count-by-pattern", "-f"]


class SlipTest(CommandTest):
    def counts(self, table):
        return self.output(*COUNTING, self.write("p", table), stdin=GENOME)

    def refused(self, words, table):
        self.refusal(words, *COUNTING, self.write("p", table), stdin=GENOME)

    def messages(self, content, flags=COUNTING, text=GENOME):
        result = self.attempt(*flags, self.write("p", content), stdin=text)
        self.assertIn(result.returncode, (0, 1), result.stderr)
        return result.stderr.decode()


class Tables(SlipTest):
    def test_genes_are_not_taken_for_missing_primers(self):
        for header in "Gene,Forward\n", "Name,Forward\n", "Name,Sequence\n", "":
            place = f"p:{header.count(',') + 2}: "
            for missing in "N/A", "n/a", "", "-", "not designed yet":
                self.refused(place, f"{header}ATM,{A}\nCAT,{missing}\nTH,{missing}\n")
        self.refused("p:1: column 1 could be names", "Gene,Forward\nATM,N/A\nCAT,N/A\n")
        self.refused("no sequence in column 2", "Name,Sequence\nATM,\nCAT,\n")

    def test_placeholders(self):
        for word in "NA", "TBD", "nan", "ND", "n/a":
            self.refused(f"p:2: '{word}' in column 2", f"a,{A}\nb,{word}\n")
            self.refused(f"p:1: '{word}' in column 2", f"a,{word}\nb,{A}\n")
        self.assertIn("p:2: this looks like a missing value", self.messages(f"{A}\nNA\n"))
        self.assertIn("\tb\n", self.counts("a,NG\nb,NA\n"))
        self.assertEqual(self.counts(f"NA,{A}\n"), "1\tNA\n")

    def test_a_second_column_of_primers(self):
        self.refused("columns 2 and 3", f"Gene,Forward,Reverse\na,{A},{B}\nb,{A},-\nc,{A},-\n")
        self.assertIn("p:2: column 3 ", self.messages(f"Name,Sequence,Reverse sequence\na,{A},{B}\n"))
        self.assertIn("p:1501: column 3 ", self.messages(f"a,{A},ok\n" * 1500 + f"b,{A},{B}\n"))
        self.assertEqual(self.counts(f"Name,Sequence,Note\na,{A},accurate\n"), "1\ta\n")

    def test_joined_words(self):
        for content in [f"ACTB {B}\n", f"{B} ACTB\n", f"GAPDH {A}\nACTB {B}\n", f"CAT {B}\n", f"{A} {B}\n",
                        "ACTB GGT TAC CTT\n", f'a,"{A}\n{B}"\n', f"a,{A} {B}\n", f"a,{A}\u00a0{A}\n",
                        f"p1 {A} {B}\n"]:
            self.assertIn("read as one sequence", self.messages(content), content)
        for size in 3, 5, 10:
            groups = " ".join(B[at:at + size] for at in range(0, len(B), size))
            self.assertEqual(self.counts(f"b,5' {groups} 3'\n"), "1\tb\n")

    def test_rows_that_look_like_comments(self):
        for row in f"#1,{A}", f"#old\t{A}", f"#1 {A}", "#1,GATC":
            self.assertIn("p:2: the line has a sequence", self.messages(f"Name,Sequence\n{row}\nc,{A}\n"))
        self.assertEqual(self.counts(f"#name,sequence\n# old,{B}\nc,{A}\n"), "1\tc\n")
        self.assertEqual(self.counts(f'"#1",{A}\n'), "1\t#1\n")

    def test_a_heading_gives_the_direction(self):
        for direction in "(3'-5')", "3′→5′", "3' to 5'", "(3-5)", "[3'->5']":
            table = f"Name,Sequence {direction}\na,{A[::-1]}\nb,5'-{B}-3'\nc,3'-{B[::-1]}-5'\n"
            self.assertEqual(self.counts(table), "1\ta\n1\tb\n1\tc\n")
            self.assertEqual(self.counts(f"Sequence {direction}\n{A[::-1]}\n"), f"1\t{A[::-1]}\n")
        for heading in "Sequence (5'-3')", "Sequence of lots 3-5":
            self.assertEqual(self.counts(f"Name,{heading}\na,{A}\n"), "1\ta\n")

    def test_labels_and_modifications_name_a_remedy(self):
        for typed in f"F: {A}", f"FAM-{A}-BHQ1", f"/5Phos/{A}":
            self.refusal("leave out", "--dna", typed, stdin=GENOME)
            self.refused("leave out", f"Name,Sequence\na,{typed}\n")


class Text(SlipTest):
    def test_primers_without_the_flag(self):
        for content in f">a\n{A}\n", ">a\nGATC\n", f"Name,Sequence\na,{A}\n", f"# ours\n27F {A}\n":
            self.assertIn("--dna", self.messages(content, ["-f"]), content)
        self.assertIn("--seq", self.messages(">a\nPEPTIDE\n", ["-f"], ">s\nMKVLAAGIVGLLLAQ\n"))
        self.assertEqual(self.messages("chr1\nCanada\n1:N:0:ATCACGTT\n", ["-f"]), "")

    def test_unseen_parts_of_entries(self):
        for entry, words in [(" id2", "begins with a space"), ("\tid2", "begins with a space"),
                             ("id2\u200b", "invisible"), ("\u200eid2", "invisible"),
                             ("\u00a0id2", "invisible"), ("i\u00add2", "invisible")]:
            for rest in "", FILLER:
                self.assertRegex(self.messages(f"id1\r\n{entry}\r\n{rest}", ["-f"]), f"p:2: .*{words}")
        self.assertIn("p:1: the patterns are in quotes", self.messages('"id1"\r\n"id2"\r\n', ["-f"]))

    def test_fair_lists(self):
        for content in ["if (x) {\n    return;\n}\n", "/*\n * a\n */\n", "    pass\n    break\n", '"a"\nb\n',
                        "می\u200cروم\n", "👩\u200d💻\n", "10\u00a0kg\n"]:
            self.assertEqual(self.messages(content, ["-f"]), "", content)
        self.assertEqual(self.messages(" a\u200b\n", ["--raw", "-f"]), "")

    def test_progress_is_not_cr_line_ends(self):
        for repeats in 1, 1000:
            self.write("log", "10%\r50%\r" * repeats + "\ndone\n")
            self.assertEqual(self.output("-c", "done", "log"), "1\n")
