"""scripts/abi_diff.py on a toy library: what may change passes, and a break does not."""
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SCRIPT = Path(__file__).resolve().parents[2] / "scripts/abi_diff.py"
LIBRARY = """
typedef enum hf_engine { HF_AUTO, HF_NAIVE } hf_engine;
typedef struct hf_options { unsigned size; hf_engine engine; long limit; /* options */ } hf_options;
typedef struct hf_part { unsigned size; unsigned from; /* part */ } hf_part;
typedef struct hf_info { long memory; /* info */ } hf_info;
typedef struct hf_hit { long start; /* hit */ } hf_hit;
int hf_compile(const hf_options *options, hf_hit *hit, int count) { return 0; }
hf_info *hf_scan_part(const hf_part *part) { return 0; }
"""
GROWTH = {"/* options */": "long more;", "/* part */": "char *more;", "/* info */": "int more;"}


class AbiDiff(unittest.TestCase):
    def passes(self, changes):
        changed = LIBRARY
        for old, new in changes.items():
            self.assertIn(old, changed)
            changed = changed.replace(old, new)
        with tempfile.TemporaryDirectory() as folder:
            for name, source in ("released", LIBRARY), ("present", changed):
                Path(folder, "toy.c").write_text(source)
                subprocess.run(f"cc -g -shared -fPIC toy.c -o toy.so && abidw toy.so >{name}",
                               shell=True, cwd=folder, check=True)
            result = subprocess.run([sys.executable, SCRIPT, "released", "present"], cwd=folder, capture_output=True)
        self.assertEqual(result.stderr, b"")
        return result.returncode == 0

    def test_additions_pass(self):
        for changes in [{}, GROWTH, {"HF_NAIVE }": "HF_NAIVE, HF_KMP }"},
                        {"int hf_compile": "void hf_new(void) {}\nint hf_compile"}]:
            self.assertTrue(self.passes(changes), changes)

    def test_breaks_fail_even_beside_growth(self):
        for changes in [{"/* hit */": "long end;"}, {"long limit;": "long first; long limit;"},
                        {"long limit;": "double limit;"}, {"long limit;": "long most;"}, {"long limit;": ""},
                        {"unsigned size; unsigned from;": "unsigned from; unsigned size;"},
                        {"HF_AUTO,": "HF_AUTO, HF_KMP,"}, {"int count": "long count"}, {"hf_scan_part": "hf_other"}]:
            self.assertFalse(self.passes(changes), changes)
            self.assertFalse(self.passes({**changes, **GROWTH}), changes)
