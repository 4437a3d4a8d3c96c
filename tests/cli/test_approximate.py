"""Edits and mismatches in every output. The library's tests check the hits against an oracle."""
import gzip
import json
import random

from support import BLOCK, CommandTest


class Approximate(CommandTest):
    def sites(self, *arguments, **more):
        return [(int(row[2]), int(row[3]), int(row[5])) for row in self.rows(*arguments, **more)]

    def test_known_examples(self):
        for text, arguments, expected in [
                ("garden", ["-k1", "warden"], [(0, 6, 1)]),
                ("marble..marple", ["-k1", "marble"], [(0, 6, 0), (8, 14, 1)]),
                ("..violin..violin..", ["--edits=2", "violin"], [(2, 8, 0), (10, 16, 0)]),
                ("opper..coppe", ["-k1", "copper"], [(0, 5, 1), (7, 12, 1)]),
                ("..plnet..plenet", ["--mismatches", "1", "planet"], [(9, 15, 1)]),
                ("..plnet..plenet", ["-k1", "planet"], [(2, 7, 1), (9, 15, 1)]),
                ("a€b", ["-k1", "a$b"], [(0, 5, 1)]),
                ("marble.", ["-k1", "--all-ends", "marble"], [(0, 5, 1), (0, 6, 0), (0, 7, 1)]),
                ("МРАМАР", ["-ik1", "мрамор"], [(0, 12, 1)]),
                ("marbles marbled-up marbleized", ["-wk1", "marble"], [(0, 7, 1), (8, 15, 1)]),
                ("marbl\r\nmarble s\r\n", ["-xk1", "marble"], [(0, 5, 1)]),
                ("mar\nble", ["-k1", "--multiline", "marble"], [(0, 7, 1)])]:
            for engine in "auto", "pigeonhole":
                self.assertEqual(self.sites("--engine", engine, *arguments, stdin=text), expected)
        self.output("--bytes", "-k1", "a$b", stdin="a€b", status=1)
        self.output("-k1", "marble", stdin="mar\nble", status=1)

    def test_line_outputs(self):
        text = b"reed\n\xff\nred and read\nraid\n"
        self.assertEqual(self.output("-ck1", "reed", stdin=text), "2\n")
        self.assertEqual(self.output("-nok1", "reed", stdin=text), "1:reed\n3:red\n3:read\n")
        self.assertEqual(self.output("-vck1", "reed", stdin=text), "2\n")

    def test_cigar(self):
        rows = self.rows("--cigar", "-k1", "plänet", stdin="plänet plenet plnet plääänet pläxnet")
        self.assertEqual([row[7] for row in rows], ["6=", "2=1X3=", "2=1I3=", "3=1D3="])
        hit = json.loads(self.output("--json", "--cigar", "--mismatches=2", "abcd", stdin="bacd"))
        self.assertEqual((hit["cigar"], hit["distance"]), ("2X2=", 2))

    def test_best_is_for_each_input(self):
        far, near = "morple\nmarple x\nmarbl\n", "marple\n" * BLOCK + "a marble marple\n"
        self.write("far", far)
        self.write("near.gz", gzip.compress(near.encode()))
        self.assertEqual(self.output("-k2", "--best", "-o", "marble", "far", "near.gz", "-", stdin=near * 4),
                         "far:marple\nfar:marbl\nnear.gz:marble\n" + "(standard input):marble\n" * 4)
        self.assertEqual(self.output("-k2", "--best", "-vn", "marble", "--haystack", far), "1:morple\n")

    def test_one_site_is_one_hit_for_all_spellings(self):
        composed, decomposed = "caf\xe9", "cafe\u0301"
        for pattern in composed, decomposed:
            search = ["--normalize", "-k2", pattern]
            self.assertEqual(self.output("--count-by-pattern", *search, stdin=composed), f"1\t{pattern}\n")
            text = f"{composed}{decomposed} kaf\xe9 kafe\u0301"
            self.assertEqual(self.output("--count-hits", *search, stdin=text), "4\n")
            for flags in [], ["--no-overlap"], ["--multiline"]:
                self.assertEqual(self.sites(*flags, *search, stdin=text),
                                 [(0, 5, 0), (5, 11, 0), (12, 17, 1), (18, 24, 1)])
            self.assertEqual(self.sites("--best", *search, stdin=text), [(0, 5, 0), (5, 11, 0)])

    def test_the_best_spelling_has_the_site(self):
        search, text = ["--normalize", "-k2", "\xe9cole"], "l'\xe9cole"
        self.assertEqual(self.sites(*search, stdin=text), [(2, 8, 0)])
        self.assertEqual(self.output("-o", *search, stdin=text), "\xe9cole\n")
        self.assertEqual(self.sites("--normalize", "--mismatches=2", "\xe9cole", stdin=text), [(2, 8, 0)])
        self.assertEqual([hit[1:] for hit in self.sites("--all-ends", *search, stdin=text)], [(6, 2), (7, 1), (8, 0)])

    def test_sites_are_merged_only_within_a_pattern(self):
        self.assertEqual(self.output("--normalize", "-k1", "--count-by-pattern", "-ecaf\xe9", "-ecaf\xe8",
                                     stdin="caf\xe9"), "1\tcaf\xe9\n1\tcaf\xe8\n")
        self.assertEqual(self.sites("--normalize", "-k1", "\xe9\xe9\xe9", stdin="\xe9" * 4), [(0, 6, 0), (2, 8, 0)])
        self.assertEqual(self.sites("--normalize", "-i", "\u212b", stdin="\xe5"), [(0, 2, 0)])

    def test_threads_and_pipes_agree(self):
        draw = random.Random(1)
        text = "".join(draw.choices("abcdé \n", weights=[9, 9, 9, 9, 2, 2, .01], k=5 * BLOCK))
        self.write("big", text)
        for flags in ["--hits"], ["--hits", "--no-overlap"], ["-n"], ["--count-hits"], ["-w", "--json"]:
            search = ["-k2", "-eabcdéabc", "-eddcabadcb", "--label=big", *flags]
            expected = self.output("-j1", "--engine=myers", *search, "big")
            self.assert_same(self.output("-j3", *search, "big"), expected, flags)
            self.assert_same(self.output("-j2", *search, stdin=text), expected, flags)

    def test_refusals(self):
        self.refusal("pattern 'éa': the number of errors allowed (2)", "-k2", "-elong", "-eéa")
        self.refusal("cannot be combined", "-k1", "--mismatches=1", "word")
        self.refusal("255", "-k256", "x" * 300)
        self.refusal("65536", "-k1", "x" * 65537)
        self.refusal("allows no errors", "-k1", "--engine=dfa", "word")
        self.refusal("--best needs", "--best", "word")
