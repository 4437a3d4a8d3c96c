"""The Python examples in the manual must print what it shows."""
import doctest
import inspect
import re
import shutil
from pathlib import Path

import hayfork

ROOT = Path(__file__).resolve().parents[2]
MANUAL = ROOT / "docs/python.md"


def test_examples(tmp_path, monkeypatch):
    """A page's blocks are one session, in a copy of examples/data."""
    monkeypatch.chdir(shutil.copytree(ROOT / "examples/data", tmp_path / "data"))
    runner = doctest.DocTestRunner(verbose=False, optionflags=doctest.NORMALIZE_WHITESPACE)
    for page in ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")):
        session = "\n".join(re.findall(r"```pycon\n(.*?)```", page.read_text("utf-8"), re.S))
        runner.run(doctest.DocTestParser().get_doctest(session, {}, page.name, str(page), 0))
    assert runner.failures == 0
    assert runner.tries > 20


def test_every_name_and_option_is_in_the_manual():
    functions = hayfork.Matcher.__new__, hayfork.Matcher.search_file, hayfork.explain
    options = {name for function in functions for name, parameter in inspect.signature(function).parameters.items()
               if parameter.kind is parameter.KEYWORD_ONLY}
    methods = {name for name in dir(hayfork.Matcher) if not name.startswith("_")}
    words = set(re.findall(r"\w+", " ".join(re.findall(r"`([^`\n]+)`", MANUAL.read_text("utf-8")))))
    assert {*hayfork.__all__, *options, *methods} - words == set()
