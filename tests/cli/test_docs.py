"""The examples in the manual must print what it shows."""
import os
import re
import shutil

from support import HAYFORK, ROOT, CommandTest


class Docs(CommandTest):
    def test_console_examples(self):
        shutil.copytree(ROOT / "examples/data", ".", dirs_exist_ok=True)
        path = {"PATH": os.path.dirname(HAYFORK) + os.pathsep + os.environ["PATH"]}
        ran = 0
        for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")]:
            for block in re.findall(r"```console\n(.*?)```", page.read_text(), re.S):
                for example in re.split(r"^\$ ", block, flags=re.M)[1:]:
                    command, _, shown = example.partition("\n")
                    self.assertEqual(self.output("-c", command, program="sh", env=path), shown, command)
                    ran += 1
        self.assertGreater(ran, 20)

    def test_the_list_of_flags_is_current(self):
        self.assertEqual((ROOT / "docs/flags.md").read_text(), self.output("--generate=markdown"))
