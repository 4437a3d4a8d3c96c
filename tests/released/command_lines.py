"""The command lines to compare. Their files are in sandbox.py."""
import itertools
import shlex

from flag_table import FLAGS, spellings_of_choice, spellings_of_flag

# For each flag, a search in which it matters: its argument, if it is not a choice, and the rest.
PAIRED = "--dna GATTACA r1.fq r2.fq"
USES = {
    "--regexp": ("barn", "-e yak farm"), "--file": ("words", "-e elk farm"),
    "--hex": (None, "'79 61 6b' farm"), "--multiline": (None, "--hits 'door.\nA' farm"),
    "--normalize": (None, "-o café farm"), "--no-ignore-case": (None, "-i FLAG needle -o farm"),
    "--ignore-case": (None, "barn farm"), "-y": (None, "barn farm"),
    "--word-regexp": (None, "hay farm"), "--edits": ("1", "needle farm"), "--mismatches": ("1", "needle farm"),
    "--all-ends": (None, "-k1 --hits needle farm"), "--best": (None, "-k1 needle farm"),
    "--no-overlap": (None, "--hits tot farm"), "--bytes": (None, "-i --hits иголка farm"),
    "--max-count": ("2", "needle farm"), "--excerpt": ("3", "needle farm"),
    "--cigar": (None, "--hits -k1 needle farm"), "--no-header": (None, "--hits needle farm"),
    "--with-filename": (None, "needle farm"), "--label": ("piped", "-H needle"),
    "--after-context": ("1", "barn farm"), "--before-context": ("1", "yak farm"), "--context": ("1", "yak farm"),
    "--group-separator": ("==", "-A1 needle farm"), "--no-group-separator": (None, "-A1 needle farm"),
    "--no-messages": (None, "needle missing farm"), "--haystack": ("a needle", "needle"),
    "--recursive": (None, "needle tree"), "--dereference-recursive": (None, "needle tree"),
    "--directories": (None, "needle tree farm"), "--devices": (None, "-c needle /dev/null farm"),
    "--include": ("*.log", "-r needle tree"), "--exclude": ("*.log", "-r needle tree"),
    "--exclude-from": ("globs", "-r needle tree"), "--exclude-dir": ("deep", "-r needle tree"),
    "--files-from": ("names", "barn"), "--shard": ("2/2", "needle farm crlf other marked"),
    "--binary-files": (None, "needle binary"), "--text": (None, "needle binary"), "-I": (None, "needle binary"),
    "--null-data": (None, "needle nul"), "--encoding": ("latin1", "café latin1"),
    "--raw": (None, "-x needle marked"),
    "--dna": (None, "GATTACA genome.fa"), "--seq": (None, "GATTACA protein.fa"),
    "--paired": (None, f"--output1=out1 --output2=out2 {PAIRED}"),
    "--output1": ("out1.gz", f"--paired --output2=out2 {PAIRED}"),
    "--output2": ("out2.gz", f"--paired --output1=out1 {PAIRED}"),
    **dict.fromkeys(["--strand", "--ambiguous-text", "--circular", "--bed", "--records"],
                    (None, "--dna GATTACA genome.fa")),
    "--engine": (None, "--explain abab --haystack=aababab"), "--explain": (None, "abab --haystack=aababab"),
    "--alphabet": ("cba", "--explain abab"), "--modulus": ("3", "--explain --engine=rabin-karp ab --haystack=abba"),
    "--radix": ("7", "--explain --engine=rabin-karp ab --haystack=abba"),
    "--threads": ("3", "-n needle long"), "--memory-limit": ("64M", "needle farm"),
}
PLAIN_USE = (None, "needle farm other")

# With these, a search that succeeds prints what it would without.
FLAGS_WITHOUT_VISIBLE_EFFECT = {"--fixed-strings", "--fixed-regexp", "--binary", "--line-buffered", "--no-messages",
                                "--threads", "--memory-limit", "--progress"}


def use_of(flag, spelling):
    """The spelling goes first, or where the word FLAG stands."""
    words = shlex.split(USES.get(str(flag), PLAIN_USE)[1])
    at = words.index("FLAG") if "FLAG" in words else 0
    return words[:at] + spelling + [word for word in words[at:] if word != "FLAG"]


def meanings_of(flag):
    """For each thing that the flag can mean, all the ways to spell it; the first is the full one."""
    argument = USES.get(str(flag), PLAIN_USE)[0]
    if flag.takes_argument and not flag.choices and argument is None:
        raise ValueError(f"USES lacks an argument for {flag}")
    if not flag.choices or flag.argument_is_optional:
        yield spellings_of_flag(flag, argument)
    for choice in flag.choices:
        yield spellings_of_flag(flag, choice) + [[f"{flag}={word}"] for word in spellings_of_choice(flag, choice)]


def every_spelling():
    return [use_of(flag, spelling) for flag in FLAGS for meaning in meanings_of(flag) for spelling in meaning]


def combinations(*parts):
    return [shlex.split(" ".join(choice)) for choice in itertools.product(*parts)]


HIT_LAYOUTS = ["--hits", "--hits --cigar --no-header", "--json", "--json --cigar", "--count-hits",
               "--count-by-pattern", "--rank", "-c", "-l", "-L", "-q", "--hits -m2"]
LINE_LAYOUTS = ["", "-n", "-Hb", "-h", "-o", "-onb", "-nbT", "-Z", "-lZ", "-cZ", "-m1 -A2", "-nC1", "-2", "-B1 -o",
                "--excerpt=4 -n", "--color=always -nbH -A1", "--color=always -o"]
TEXT_SEARCHES = ["needle", "-i иГОЛКА", "-w hay", "-x needle", "-v e", "-f words", "-iw -f words", "-k1 needle",
                 "-k2 --best neadle", "-k1 --all-ends needle", "--mismatches=1 -i needle", "tot", "--no-overlap tot",
                 "--hex 6e6565", "--multiline 'door.\nA'", "--normalize café", "-e ''", "absent"]
TEXT_INPUTS = ["", "farm other empty", "-r tree", "-j3 long"]
FORMATS = ["crlf", "binary", "-z nul", "marked", "utf16", "utf16-unmarked", "utf32", "--encoding=latin1 latin1",
           "farm.gz", "farm.xz", "farm.bz2", "farm.zst", "cut.gz", "--raw crlf", "--haystack=needle", "- farm"]

SEQUENCE_LAYOUTS = ["", "--bed", "--records", "--records -v", "-cv", "--color=always", *HIT_LAYOUTS]
SEQUENCE_SEARCHES = ["--dna GATTACA", "--dna GAYYACN", "--dna -f primers.fa", "--dna --mismatches=1 GATTACA",
                     "--dna -k1 GATTACA", "--dna --circular GATTACA", "--dna --ambiguous-text --strand=forward GATTACA",
                     "--seq gattaca"]
SEQUENCE_INPUTS = ["genome.fa", "r1.fq r2.fq", "genome.fa.gz r1.fq.gz", "--haystack=TTGATTACATGTAATC"]

EXPLAIN_FORMATS = ["--explain", "--explain=construction", "--explain=dot", "--explain=json", "--explain=html"]
ENGINES = [f"--engine={name}" for flag in FLAGS if flag.name == "engine" for name in flag.choices]
LESSONS = ["ababaca", "ababaca --haystack=abababacaba", "aab --haystack=", "'я я' --haystack='ая я я'",
           "--bytes é --haystack=café", "-ehe -eshe -ehers --haystack=ushers", "--no-overlap tot --haystack=totxtot",
           "-k1 marble --haystack=marple....mars", "-k1 --all-ends -eabc -ebcd --haystack=xabcd",
           "--mismatches=1 abcd --haystack=abxdabcd", "--alphabet=nao nano --haystack=banananona",
           "'\"\\<&\x01\x85\ufffe\udcff中' --haystack='</\t\"\\<&\x01\x85\ufffe\udcff中'",
           "--multiline barn other", "--multiline needle farm.gz"]

OTHERS = ["-e -x -e needle -- farm", "farm -e needle -n", "-12 yak long -m1", "-m -1 needle farm", "-m0 needle farm",
          "-m +1 needle farm", "-A ' 1' barn farm", "-f - words", "-f empty farm", "-f farm.gz farm -c",
          "--files-from=- needle", "needle missing", "-q needle missing farm", "needle tree", "-r needle",
          "--memory-limit=1g needle farm", "--memory-limit=1 -f words farm", "--stats -c needle farm",
          "--stats --count-hits -f words long", "HAYFORK_ISA=scalar --stats needle long",
          "GREP_COLORS='ms=04:mc=05:sl=1:cx=2:fn=33:ln=34:bn=35:se=31:ne' --color=always -nbHC1 yak farm",
          "GREP_COLORS='mt=07:sl=1:cx=2:rv' --color=always -vC1 e farm",
          *(f"--shard={part}/3 --hits -r needle tree farm long" for part in (1, 2, 3)),
          *(f"--paired --output1=out1 --output2=out2.gz {flags} {PAIRED}"
            for flags in ("-c", "-v", "-q", "-m1", "-k1"))]


def every_layout():
    """Some of these combinations are refused."""
    return [*combinations(LINE_LAYOUTS + HIT_LAYOUTS, TEXT_SEARCHES, TEXT_INPUTS),
            *combinations(["-nb", "-cx", "--hits", "--json -k1"], ["needle"], FORMATS),
            *combinations(SEQUENCE_LAYOUTS, SEQUENCE_SEARCHES, SEQUENCE_INPUTS),
            *combinations(["--hits"], ENGINES, TEXT_SEARCHES, ["farm"]),
            *combinations(EXPLAIN_FORMATS, ENGINES, LESSONS)]


def others():
    return combinations(OTHERS)
