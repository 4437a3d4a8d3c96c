"""Lists, tables and primers as people have them are read, or the trouble is named with its place."""
import csv
import io
import random

from support import CommandTest, scaled

BOM = "\ufeff"
GENOME = ">chr\nTTGATTACAGGCCTTTTCCCATGGACGTAAAA\n"
PRIMERS = {"fwd": "GATTACAGGC", "rev 2": "CCCATGGACG"}
FOUND = {("fwd", 2, 12), ("rev 2", 17, 27)}
FILLER = "".join(f"filler{n}\n" for n in range(40000))  # makes a list long


class ListTest(CommandTest):
    def warning(self, *arguments, **more):
        """The output, and the one warning that -s silences."""
        result = self.attempt(*arguments, **more)
        self.assertEqual(result.stderr.count(b"\n"), 1, result.stderr)
        self.assertIn(b"warning", result.stderr)
        quiet = self.output("-s", *arguments, status=result.returncode, **more)
        self.assertEqual(quiet, result.stdout.decode())
        return quiet, result.stderr.decode()

    def sites(self, *arguments, text=GENOME):
        return {(row[5], int(row[2]), int(row[3])) for row in self.rows(*arguments, stdin=text)}

    def listed(self, content, flag="--dna", text=GENOME):
        forward = ["--strand=forward"] if flag == "--dna" else []
        return self.sites(flag, *forward, "-f", self.write("p", content), text=text)

    def refused(self, words, content, *flags):
        self.refusal(words, *(flags or ["--dna"]), "-f", self.write("p", content), stdin=GENOME)


class TextLists(ListTest):
    def test_joined_exports(self):
        joined = f"{BOM}id1\r\n{BOM}id2\r\n{BOM}{BOM}id3\r\n{BOM}\r\n"
        for content in joined, joined.encode("utf-16-le"), joined + FILLER:
            self.write("p", content)
            for flags in "-cf", "-cxf", "-cwf":
                self.assertEqual(self.output(flags, "p", stdin="id1\nid2\nid3\nid4\n"), "3\n")

    def test_joined_exports_match_their_own_lines(self):
        self.write("p", f"{BOM}a\n{BOM}b\n{BOM}a\n{BOM}b\n")
        self.assertEqual(self.output("--count-hits", "-xf", "p", "p"), "4\n")

    def test_exports_joined_within_a_line(self):
        self.assertIn("p:2:", self.warning("-f", self.write("p", f"a\nb{BOM}c\n"), stdin="a\n")[1])

    def test_spaces(self):
        for entry, words in [("id2 ", "ends in a space"), ("id2\t", "ends in a space"),
                             ("id2\u00a0", "ends in a space"), ("  ", "only spaces")]:
            for before, end in ("", "\n"), ("", "\r\n"), ("", "\r"), (FILLER, "\n"):
                self.write("p", f"{before}id1\n\n{entry}\n{entry}\n".replace("\n", end))
                found, message = self.warning("-f", "p", stdin="id1\nid2\n")
                self.assertEqual(found, "id1\n")
                self.assertIn(f"p:{before.count(end) + 3}: ", message)
                self.assertIn(words, message)

    def test_raw_is_greps(self):
        self.write("p", f"id1 \n{BOM}id2\nid3\rid4\n#x\n")
        self.assertEqual(self.output("--raw", "-f", "p", stdin="id1\nid2\nid3\n#x\n"), "#x\n")

    def test_text_is_never_a_table(self):
        self.write("p", "# a\nname,ACGT\n")
        self.assertEqual(self.output("-cf", "p", stdin="# a\nACGT\nname,ACGT\n"), "2\n")

    def test_cr_line_ends(self):
        self.assertEqual(self.output("-cf", self.write("p", "a\rb\r"), stdin="a\nb\n"), "2\n")
        for mixed in "a\rb\r\n", "c\na\rb\r":
            self.assertIn("CR", self.warning("-f", self.write("p", mixed), stdin="a\n")[1])

    def test_a_long_list_in_another_encoding(self):
        self.write("p", (FILLER + "café\n").encode("latin-1"))
        self.write("t", "café\n".encode("latin-1"))
        self.assertEqual(self.output("--encoding=latin1", "-f", "p", "t"), "café\n")
        self.assertIn("not UTF-8", self.warning("-cf", "p", "t")[1])

    def test_a_bad_entry_has_a_place(self):
        self.refused("p:4: pattern 'ab': the number of errors", "long\r\nlong\r\n\r\nab\r\n", "-k2")
        self.refused("p:40001: pattern 'ab'", FILLER + "ab\n", "-k2")
        self.refused("p:2: pattern 'é'", "long\né\n", "-k1", "--normalize")
        self.refused("p:2: with --hex", "00 ff\n0g\n", "--hex")
        self.refused("p:2: pattern 'ff'", "00 ff\nff\n", "--hex", "-k1")
        self.refused("p:2: pattern 'ACXT'", "ACGT\rACXT\r", "--dna", "--pam=NGG")
        self.refused("p:5: pattern 'b'", ">a\nAC\nGT\n\n>b\nAC\nXT\n")
        self.refused("p:3: record 'b' has no letters", ">a\nAC\n>b\n")
        self.refused("p:2: pattern 'b'", "ab\nb\n", "-k1", "-f", self.write("q", "xyz\n"), "-ecd")


class Tables(ListTest):
    def test_spreadsheet_exports(self):
        draw = random.Random(16)
        for _ in range(scaled(200)):
            columns = {draw.choice(["Name", "id", "Primer name", "OligoID"]): list(PRIMERS),
                       draw.choice(["Sequence", "seq", "Sequence (5'-3')", "sgRNA"]): [*PRIMERS.values()]}
            extras = {"Tm": ["58,5", "60.1"], "Strand": ["F", "R"], "Notes": ['a "b"; c,\nd', ""]}
            has_header = draw.random() < 0.5
            order = draw.sample(list(columns), 2) + draw.sample(list(extras), draw.randint(0, 3))
            if has_header:
                draw.shuffle(order)
            columns.update(extras)
            rows = [order] * has_header + [*zip(*(columns[heading] for heading in order))]

            out = io.StringIO()
            csv.writer(out, delimiter=draw.choice("\t,;"), lineterminator=draw.choice(["\n", "\r\n"]),
                       quoting=draw.choice([csv.QUOTE_ALL, csv.QUOTE_MINIMAL])).writerows(rows)
            content = out.getvalue().encode(draw.choice(["utf-8", "utf-8-sig", "utf-16"]))
            for flag in "--dna", "--seq":
                self.assertEqual(self.listed(content, flag), FOUND, (flag, out.getvalue()))

    def test_what_surrounds_the_rows(self):
        rows = "fwd,GATTACAGGC\nrev 2,CCCATGGACG\n"
        for content in ["sep=,\n" + rows, "Order of 3 May,\n,\nName,Sequence\n" + rows + ",\n",
                        "# primers, all\n" + rows, "Nom,Amorce\n" + rows, rows.replace("\n", "\r"),
                        rows.replace(",", " , "), rows.replace("\n", ", # ours\n"),
                        rows.replace("\n", " # ours\n"), "1," + rows.replace("\nr", "\n2,r"),
                        f"{BOM}name,seq\n" + rows.replace("\nr", f"\n{BOM}name,seq\nr")]:
            self.assertEqual(self.listed(content), FOUND, content)

    def test_names_that_could_be_sequences(self):
        for name in "A", "CMV", "GATA", "primer", "seq1", "sgRNA", "guide_id_1", "tag #1":
            for row in f"{name}\tGATTACAGGC\n", f"GATTACAGGC\t{name}\n":
                self.assertEqual(self.listed(row), {(name, 2, 12)}, row)
        self.assertEqual(self.listed("name,seq\nGGCCGGCC,GATTACAGGC\n"), {("GGCCGGCC", 2, 12)})

    def test_names(self):
        self.assertEqual(self.listed('"a ""b"", c",GATTACAGGC\n,CCCATGGACG\n'),
                         {('a "b", c', 2, 12), ("CCCATGGACG", 17, 27)})
        self.assertEqual(self.listed("GATTACAGGC,58.5\n"), {("GATTACAGGC", 2, 12)})
        self.assertEqual(self.listed('"GATTACAGGC"\n'), {("GATTACAGGC", 2, 12)})
        self.assertEqual(self.listed("fwd  GAT TAC AGG C\nCCCATGGACG p2\n"), {("fwd", 2, 12), ("p2", 17, 27)})

    def test_peptides(self):
        for content in ["p1\tPEPTIDE\n", "PEPTIDE,p1\n", "ID,PEPTIDE\np1,PEPTIDE\n", "p1 PEPTIDE\n",
                        "Protein,Peptide\np1,PEPTIDE\n"]:
            self.assertEqual(self.listed(content, "--seq", ">s\nMPEPTIDEK\n"), {("p1", 1, 8)}, content)

    def test_ambiguity_is_refused(self):
        self.refused("columns 2 and 3", "gene,forward,reverse\nx,GATTACAGGC,CCCATGGACG\n")
        self.refused("columns 2 and 3", "x,GATTACAGGC,CCCATGXACG\n")
        self.refused("columns 1 and 2", "KRASV,PEPTIDE\n", "--seq")
        self.refused("p:1: no column", "one,1\ntwo,2\n")

    def test_no_row_is_lost(self):
        self.refused("p:1: pattern 'p1': 'X' at position 5", "p1,GATTXCAGGC\np2,CCCATGGACG\n")
        self.refused("p:2: the row has no sequence in column 2", "p1,GATTACAGGC\np2,\n")
        self.refused("p:3: the row has no sequence", "id,seq\np2,GATTACAGG\np3,b,CCCATGGACG\n")
        self.refused("p:2: pattern 'A': '/'", "Name,Sequence\nA,/5Phos/GATTACAGGC\n")
        self.refused("p:2: 'none' in column 2", "Name,Sequence\na,none\nb,GATTACAGGC\n")
        self.refused("p:2: pattern '>a'", "Primers, ours\n>a\nGATTA\nCAGGC\n")
        self.refused("p:2: a quote is never closed", 'p1,GATTACAGGC\n"p2,CCCATGGACG\n')
        self.write("p", "p1,\np2,GATTACAGGC\n")
        self.assertIn("p:1: ", self.warning("--dna", "-f", "p", stdin=GENOME)[1])


class Notation(ListTest):
    def test_primers_as_typed(self):
        for typed in ["5'-GAT TAC AGG C-3'", "5′–GATTACAGGC–3′", "5’ gattacaggc 3’", "5-GATTACAGGC-3",
                      "GATTA\u00a0CAGGC\u00a0", "GAITACAiGC", "GATTACAGGC # ours", "3'-CGGACATTAG-5'"]:
            self.assertEqual(self.sites("--dna", typed), {(typed, 2, 12)})
            self.assertEqual(self.listed(f"# list\n{typed}\n"), {(typed.split(" #")[0], 2, 12)})
            for content in f"a\t{typed}\n", f"# list\n; old\n>a\n{typed}\n":
                self.assertEqual(self.listed(content), {("a", 2, 12)}, content)
        self.assertEqual(self.listed("a;5’-GATTA\u00a0CAGGC-3’\n".encode("cp1252")), {("a", 2, 12)})
        self.assertEqual(self.sites("--dna", "# ours\nGATTACAGGC"), {("GATTACAGGC", 2, 12)})

    def test_a_long_list_is_read_as_a_short_one(self):
        draw = random.Random(3)
        filler = "".join("".join(draw.choices("ACGT", k=30)) + "\n" for _ in range(10000))
        for line, label in [("GAITACAGGC", "GAITACAGGC"), ("GATTA CAGGC", "GATTA CAGGC"),
                            ("# x\rGATTACAGGC", "GATTACAGGC"), (BOM + "GATTACAGGC ", "GATTACAGGC")]:
            for header in "", "Primers\n":
                self.assertEqual(self.listed(header + filler + line), {(label, 2, 12)})
        self.assertIn("p:1: ", self.warning("--dna", "-f", self.write("p", "sgRNA\n" + filler))[1])

    def test_words_are_not_dna(self):
        self.refusal("'i' at position 3", "--dna", "this")
        self.refusal("'#' at position 1", "--dna", "# nothing")
        self.refused("only comments", "# nothing\n")
        self.refused("p:1: pattern 'GAT TAC AXA'", "GAT TAC AXA\n")

    def test_a_wildcard_keeps_its_meaning(self):
        for wildcard in "#,;I-'":
            pattern = f"GAT{wildcard}ACAGGC"
            self.write("p", pattern)
            self.assertEqual(self.sites("--dna", "--wildcard", wildcard, "-f", "p", text=">s\nGAT-ACAGGC\n"),
                             {(pattern, 0, 10)})

    def test_a_header_above_a_list(self):
        self.write("p", "sgRNA\nGATTACAGGC\n")
        counts, message = self.warning("--dna", "--count-by-pattern", "-f", "p", stdin=GENOME)
        self.assertRegex(counts, r"^\d+\tsgRNA\n1\tGATTACAGGC\n$")
        self.assertIn("p:1: this looks like a header", message)
        for header in "Sequence", "Primer sequence", "name sequence":
            self.assertEqual(self.listed(header + "\nGATTACAGGC\n"), {("GATTACAGGC", 2, 12)})
        self.assertEqual(len(self.listed("RGATCY\nGATTACAGGC\n")), 1)

    def test_a_name_that_joins_its_sequence(self):
        self.assertIn("p:1: ", self.warning("--dna", "-f", self.write("p", "CMV GATTACAGGC\n"))[1])

    def test_expressions(self):
        for pattern in "N[^P][ST]", "N-{P}-[ST]", "C-x(2,4)-C", "^MK", "KDEL$", "AB|CD":
            self.refusal("--wildcard", "--seq", pattern)
            self.refused(f"p:2: pattern '{pattern}'", f"PEPTIDE\n{pattern}\n", "--seq")
        self.assertIn("--wildcard", self.warning("--seq", "N.S", stdin=">s\nNAS\n")[1])
        self.assertEqual(self.sites("--seq", "K*", text=">s\nMK*\n"), {("K*", 1, 3)})

    def test_names_whose_first_words_collide(self):
        fasta = f">primer 1\nGATTACAGGC\n{BOM}>primer 2\nCCCATGGACG\n>other one\nGTAAAA\n"
        self.assertEqual(self.listed(fasta), {("primer 1", 2, 12), ("primer 2", 17, 27), ("other", 26, 32)})


class SmartCase(ListTest):
    def test_a_capital_in_any_script(self):
        for lower, capital in ("abc", "Abc"), ("игла", "Игла"), ("ǆa", "ǅa"), ("ⅷ", "Ⅷ"), ("𐐨", "𐐀"):
            text = f"{lower}\n{capital}\n"
            self.assertEqual(self.output("-S", lower, stdin=text), text)
            self.assertEqual(self.output("-S", capital, stdin=text), capital + "\n")

    def test_one_capital_decides_for_all(self):
        self.assertEqual(self.output("-cS", "-ea", "-eB", stdin="a\nA\nb\nB\n"), "2\n")
        self.assertEqual(self.output("-cSf", self.write("p", FILLER + "a\n"), stdin="A\n"), "1\n")

    def test_the_last_flag_decides(self):
        for flags, pattern, count in [("-S -i", "A", 2), ("-i -S", "A", 1), ("-S --no-ignore-case", "a", 1),
                                      ("--no-ignore-case -S", "a", 2)]:
            self.assertEqual(self.output("-c", *flags.split(), pattern, stdin="a\nA\n"), f"{count}\n")
