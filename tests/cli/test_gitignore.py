"""--gitignore, against git itself."""
import os
import random
import shutil
import subprocess
import unittest
from pathlib import Path

from support import HAYFORK, CommandTest, scaled

NAMES = ["a", "b", "ab", "A", "a.c", "b.c", "a.o", "a.b.c", ".c", "é", "a b", "a ", "#a", "!a", "*", "[a]", "a\\", "-",
         "a\t", "1"]
PARTS = ["*", "*", "**", "**", "***", "?", "??", "*.c", "*.[co]", "a*", "*b*", "a.*", "*a", "[a-b]", "[!a]", "[^a]*",
         "[]a]", "[b-a]", "[a-]", "[[:alpha:]]", "[[:digit:][:punct:]]*", "[[:nope:]a]", "[[:a]", "[a", "\\[a]", "\\*",
         "\\#a", "\\!a", "a\\ ", "a\\\\", "\\a", "[a/]", "*.C", "*\\.c", "[\\]-a]", "**.c", "?**", "", "."]


def random_rule(draw):
    parts = [draw.choice(draw.choice([NAMES, NAMES[:4], PARTS])) for _ in range(draw.choice([1, 1, 1, 2, 2, 3, 4]))]
    return (draw.choice(["", "", "!"]) + draw.choice(["", "", "", "/"]) + draw.choice(["/"] * 9 + ["\\/"]).join(parts)
            + draw.choice(["", "", "", "/"]) + draw.choice(["", "", "", "", "  "]))


def random_rules(draw):
    end = draw.choice(["\n", "\n", "\r\n"])
    rules = end.join(random_rule(draw) for _ in range(draw.randint(0, 6)))
    return draw.choice(["", "", "\ufeff"]) + rules + draw.choice(["", end])


@unittest.skipUnless(shutil.which("git"), "needs git")
class GitTest(CommandTest):
    """Each test runs in a repository, beside an empty home."""

    def setUp(self):
        super().setUp()
        self.base = Path.cwd()
        self.home = self.base / "home"
        self.home.mkdir()
        self.env = {"PATH": os.environ["PATH"], "HOME": str(self.home), "GIT_CONFIG_NOSYSTEM": "1"}
        self.git("init", "-q", "--template=", "top")
        os.chdir("top")

    def git(self, *arguments, **more):
        result = subprocess.run(["git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", *arguments],
                                env=self.env, capture_output=True, **more)
        self.assertLess(result.returncode, 2, result.stderr)
        return set(result.stdout.decode().split("\0")[:-1])

    def create(self, *names):
        for name in names:
            self.write(name, "x\n")

    def listed(self, *arguments, **more):
        """No file has the pattern, so all that are searched are listed."""
        result = subprocess.run([HAYFORK, "-r", "--gitignore", "-LZ", "nowhere", *arguments], env=self.env,
                                capture_output=True, **more)
        self.assertEqual((result.returncode, result.stderr), (1, b""))
        return set(result.stdout.decode().split("\0")[:-1])

    def assert_listed(self, expected, cwd="."):
        self.assertEqual(self.git("ls-files", "-z", "--others", "--exclude-standard", cwd=cwd), expected)
        self.assertEqual(self.listed(cwd=cwd), expected)


class RandomTrees(GitTest):
    def grow(self, draw, folder, depth):
        for name in sorted({*draw.sample(NAMES, 4), *draw.sample(NAMES[:4], 2)}):
            if depth > 0 and draw.random() < 0.4:
                yield from self.grow(draw, f"{folder}{name}/", depth - 1)
            else:
                yield self.write(folder + name, "x\n")
        if draw.random() < 0.6:
            yield self.write(folder + ".gitignore", random_rules(draw))

    def test_against_check_ignore(self):
        draw = random.Random(1)
        kept = ignored = 0
        for number in range(scaled(80)):
            for entry in set(os.listdir()) - {".git"}:
                (shutil.rmtree if os.path.isdir(entry) else os.remove)(entry)
            files = set(self.grow(draw, "", 3))
            self.write(".git/info/exclude", random_rules(draw))
            self.write(self.home / ".config/git/ignore", random_rules(draw))

            question = "".join(f"./{name}\0" for name in files).encode()
            expected = files - {name[2:] for name in self.git("check-ignore", "-z", "--stdin", input=question)}
            self.assertEqual(self.listed(), expected, number)
            kept, ignored = kept + len(expected), ignored + len(files - expected)

            if below := sorted({name.rpartition("/")[0] + "/" for name in expected if "/" in name}):
                start = draw.choice(below)
                within = {name for name in expected if name.startswith(start)}
                self.assertEqual(self.listed("--", start), within, number)
                self.assertEqual({start + name for name in self.listed(cwd=start)}, within, number)
        self.assertGreater(min(kept, ignored), (kept + ignored) / 10)


class Rules(GitTest):
    def test_precedence_and_negation(self):
        self.create("a.o", "b.o", "c.o", "d/a.o", "d/c.o", "out/kept")
        self.write(self.home / ".config/git/ignore", "*.o\n.gitignore\n")
        self.write(".git/info/exclude", "!a.o\n!b.o\n")
        self.write(".gitignore", "b.o\nout/\n!out/kept\n")
        self.write("d/.gitignore", "a.o\n!c.o\n")
        self.assert_listed({"a.o", "d/c.o"})

    def test_many_stars_take_no_time(self):
        deep = "a/" * 40 + "a" * 200
        self.create(deep)
        self.write(".git/info/exclude", "*a" * 60 + "*b*\n" + "**/a/" * 20 + "b*\n")
        self.assertEqual(self.listed(timeout=20), {deep})

    def test_a_linked_ignore_file_is_not_followed(self):
        self.create("a")
        os.symlink(self.write(self.base / "rules", "a\n"), ".gitignore")
        self.assertEqual(self.listed(), {"a"})

    def test_a_fifo_by_that_name_is_not_opened(self):
        self.create("a")
        os.mkfifo(".gitignore")
        self.assertEqual(self.listed(timeout=20), {"a"})

    def test_an_ignored_directory_is_not_entered(self):
        self.write(".git/info/exclude", "out\n")
        self.create("a", "out/b")
        os.symlink("missing", "out/broken")
        self.refusal("out/broken", "-R", "x")
        self.assertEqual(self.listed("-R"), {"a"})

    def test_what_is_named_is_searched(self):
        self.write(".git/info/exclude", "out\n*.o\n")
        self.create("a.o", "out/b", "out/b.o")
        self.assertEqual(self.listed("a.o", "out"), {"a.o", "out/b"})

    def test_globs_and_shards_take_what_is_left(self):
        self.write(".git/info/exclude", "b*\n")
        self.create("a.c", "a.h", "b.c", "c.c")
        self.assertEqual([self.listed("--include=*.c", f"--shard={part}/2") for part in (1, 2)], [{"a.c"}, {"c.c"}])

    def test_a_file_that_cannot_be_read_is_reported(self):
        self.create("a")
        os.truncate(self.write(".git/info/exclude", "a\n"), 101 << 20)
        self.assertEqual(self.refusal("info/exclude: File too large", "-r", "--gitignore", "x", env=self.env), "a:x\n")

    def test_refusals(self):
        self.refusal("--gitignore needs -r", "--gitignore", "x", ".")
        self.refusal("--gitignore", "-r", "--gitignore", "x", "--haystack=x")


class Repositories(GitTest):
    def test_a_nested_one_has_only_its_own_rules(self):
        self.git("init", "-q", "inner")
        self.git("init", "-q", f"--separate-git-dir={self.base}/apart", "module")
        self.write("module/.git", "gitdir: ../../apart\r\n")
        self.write(".git/info/exclude", "a\n")
        self.write("inner/.git/info/exclude", "b\n")
        self.write(self.base / "apart/info/exclude", "c\n")
        self.create(*(f"{folder}/{name}" for folder in ("inner", "module", "plain") for name in "abc"))
        self.assert_listed({"a", "b"}, cwd="module")
        self.assertEqual(self.listed(), {"inner/a", "inner/c", "module/a", "module/b", "plain/b", "plain/c"})

    def test_a_linked_work_tree_shares_the_excludes(self):
        self.git("commit", "-q", "--allow-empty", "-m", "start")
        self.git("worktree", "add", "-q", "../linked")
        self.write(".git/info/exclude", "/d/a\n")
        self.create("../linked/d/a", "../linked/d/b")
        self.assert_listed({"d/b"}, cwd="../linked")
        self.assert_listed({"b"}, cwd="../linked/d")

    def test_roots_by_any_path_each_have_their_own_rules(self):
        self.write(".gitignore", "/d/a\n")
        self.create("d/a", "d/b", "../other/d/a")
        os.symlink("top/d", "../link")
        self.assertEqual(self.listed("../link", "../other", "d/../d//"), {"../link/b", "../other/d/a", "d/../d/b"})

    def test_outside_any_the_start_is_the_top(self):
        self.write("../.gitignore", "*\n")
        self.write("../plain/.gitignore", "/a\n.*\n")
        self.write(self.home / ".config/git/ignore", "b\n")
        self.create("../plain/a", "../plain/b", "../plain/d/a")
        self.assertEqual(self.listed(cwd="../plain"), {"d/a"})


class Settings(GitTest):
    def setUp(self):
        super().setUp()
        self.create(*"abc")
        for name in "abc":
            self.write(self.home / f"no {name}", name)

    def naming(self, name):
        return f"[core]\n\texcludesFile = ~/no {name}\n"

    def test_later_files_override_earlier_ones(self):
        self.env.update(GIT_CONFIG_NOSYSTEM="0", GIT_CONFIG_SYSTEM=str(self.base / "system"))
        self.write(self.home / ".config/git/ignore", "*\n")
        for path, name in [(self.base / "system", "a"), (self.home / ".config/git/config", "b"),
                           (self.home / ".gitconfig", "c"), (".git/config", "a")]:
            self.write(path, self.naming(name))
            self.assert_listed(set("abc") - {name})

    def test_the_environment(self):
        self.env["XDG_CONFIG_HOME"] = str(self.base / "xdg")
        self.write(self.base / "xdg/git/ignore", "a\n")
        self.assert_listed({"b", "c"})
        self.write(self.home / ".gitconfig", self.naming("c"))
        self.env["GIT_CONFIG_GLOBAL"] = str(self.write(self.base / "mine", self.naming("b")))
        self.assert_listed({"a", "c"})

    def test_syntax(self):
        self.write(self.home / "included", self.naming("a"))
        for text in ['\ufeff[CORE] ExcludesFILE="~/no a" ; remark\r\n', "[core]\nexcludesfile = ~/no \\\na  # remark",
                     "[core]\nexcludesfile = ../home/no a\n", "[include]\npath = included\n",
                     self.naming("a") + '[core "x"]\nexcludesfile = ~/no b\n[a]\nx = "\\\n[core]"\nexcludesfile = y',
                     f'[includeIf "gitdir:{self.base}/"]\npath = ~/included\n',
                     '[includeIf "gitdir/i:TOP/.git"]\npath = included\n']:
            self.write(self.home / ".gitconfig", text)
            self.assert_listed({"b", "c"})
        for text in '[includeIf "gitdir:other/"]\npath = included\n', self.naming("a") + "excludesFile =\n":
            self.write(self.home / ".gitconfig", text)
            self.assert_listed({"a", "b", "c"})

    def test_ignoring_case(self):
        self.write(".git/info/exclude", "A\n[B-B]\n")
        self.assert_listed({"a", "b", "c"})
        self.git("config", "core.ignoreCase", "true")
        self.assert_listed({"c"})

    def test_a_file_that_includes_itself(self):
        self.write(self.home / ".gitconfig", "[include]\n" + "path = .gitconfig\n" * 50)
        self.refusal(".gitconfig: Too many levels", "-r", "--gitignore", "x", env=self.env)
