"""Runs of --paired with each system call failing in turn, or a signal before it. See faults.c."""
import errno
import os
import signal
import stat
from pathlib import Path

from pairs import PairTest, contents, paired

WITH_FAULTS = os.path.abspath(os.environ["HAYFORK_WITH_FAULTS"])
NO_HARD_LINKS = f"linkat={errno.EPERM}"
VITAL = {"write", "fsync", "renameat", "fchmod", "fchown"}


class FaultTest(PairTest):
    def setUp(self):
        super().setUp()
        os.mkdir("log")

    def run_with(self, faults, arguments=None, **more):
        env = {"FAULTS": faults.strip(), "FAULTS_LOG": "log/calls"}
        return self.attempt("-j1", *(arguments or paired()), program=WITH_FAULTS, env=env, **more)

    def logged(self):
        """The calls of the last run, each as its name and descriptor."""
        return [tuple(line.split()) for line in Path("log/calls").read_text().splitlines()]

    def reset(self, names):
        """Leaves old outputs under just these names."""
        self.remove_outputs()
        self.old = {name: b"old " + name.encode() for name in names}
        for name, text in self.old.items():
            os.chmod(self.write(name, text), 0o640)

    def each_call(self, old_names, setting):
        """The number and name of each call of a good run, with the old outputs set up afresh."""
        self.reset(old_names)
        self.assertEqual(self.run_with(setting).returncode, 0)
        self.assertEqual(contents(), self.new)
        for number, (name, _) in enumerate(self.logged()):
            self.reset(old_names)
            yield number, name

    def outputs(self):
        return {name: text for name, text in contents().items() if name in ("a", "b")}

    def assert_nothing_lost(self, context):
        """Either both outputs are new, or every old text is still there under some name."""
        outputs = self.outputs()
        for name, text in outputs.items():
            self.assertIn(text, [self.new[name], self.old.get(name)], context)
        if outputs != self.new:
            self.assertLessEqual(set(self.old.values()), set(contents().values()), context)


class Failures(FaultTest):
    def test_one_failure_leaves_both_old_or_both_new(self):
        for old_names, setting in ("ab", ""), ("", ""), ("b", ""), ("ab", NO_HARD_LINKS):
            for number, name in self.each_call(old_names, setting):
                result = self.run_with(f"{number}={errno.EIO} {setting}")
                context = (old_names, setting, number, name, result.stderr)
                if result.returncode == 0:
                    self.assertNotIn(name, VITAL, context)
                    self.assertEqual(contents() if name != "unlinkat" else self.outputs(), self.new, context)
                    for kept in old_names:
                        self.assertEqual(stat.S_IMODE(os.stat(kept).st_mode), 0o640, context)
                    continue

                self.assertEqual(result.returncode, 2, context)
                self.assertIn(b"Input/output error", result.stderr, context)
                closed_standard_output = self.logged()[number] == ("close", "1")
                self.assertEqual(contents(), self.new if closed_standard_output else self.old, context)

    def test_a_failed_close_of_a_draft_is_noticed(self):
        self.reset("ab")
        self.run_with("")
        calls = self.logged()
        closes = [number + 1 for number, (name, _) in enumerate(calls) if name == "fsync"]
        for number in closes[:2]:
            self.reset("ab")
            self.assertEqual(self.run_with(f"{number}={errno.EDQUOT}").returncode, 2)
            self.assertEqual(contents(), self.old)

    def test_a_disk_that_fails_for_good_loses_nothing(self):
        told = 0
        for setting in "", NO_HARD_LINKS:
            committing = False
            for number, name in self.each_call("ab", setting):
                committing |= name == "fsync"
                if not committing:
                    continue
                result = self.run_with(f"{number}+={errno.EIO} {setting}")
                self.assertEqual(result.returncode, 2)
                self.assert_nothing_lost((setting, number, name))
                for line in result.stderr.decode().splitlines():
                    if "could not be put back" in line:
                        self.assertIn(contents()[line.split()[-1]], self.old.values())
                        told += 1
        self.assertGreater(told, 0)

    def test_descriptors_and_devices(self):
        arguments = paired("/dev/fd/1", "/dev/null")
        self.run_with("", arguments)
        calls = self.logged()
        self.assertLessEqual({"fcntl", "fstatfs", "poll"}, {name for name, _ in calls})
        for number, (name, _) in enumerate(calls):
            result = self.run_with(f"{number}={errno.EIO}", arguments)
            if result.returncode == 0:
                self.assertNotIn(name, VITAL)
                self.assertEqual(result.stdout, self.mates[0], (number, name))
            else:
                self.assertEqual(result.returncode, 2, (number, name))
                self.assertIn(b"hayfork: ", result.stderr)

    def test_keeping_the_pairs_of_a_failed_search(self):
        self.write("in2", self.mates[1][:-5])
        self.reset("ab")
        self.run_with("")
        for number in range(len(self.logged())):
            self.reset("ab")
            result = self.run_with(f"{number}={errno.EIO}")
            self.assertEqual((result.returncode, self.outputs()), (2, self.old))
            for line in result.stderr.decode().splitlines():
                if "so far are in" in line:
                    self.assertTrue(contents()[line.split()[-1]].startswith(b"@r0\n"))

    def test_what_is_no_failure(self):
        for faults in ["write=0", f"fsync={errno.EINVAL}", f"fchown={errno.EPERM} fchmod={errno.EPERM}"]:
            self.reset("ab")
            self.assertEqual((self.run_with(faults).returncode, contents()), (0, self.new), faults)

        for number, name in self.each_call("ab", ""):
            if name == "write":
                self.assertEqual((self.run_with(f"{number}={errno.EINTR}").returncode, contents()), (0, self.new))

    def test_a_group_that_cannot_be_kept_gains_nothing(self):
        self.reset("ab")
        os.chmod("a", 0o664)
        self.run_with(f"fchown={errno.EPERM}")
        self.assertEqual([stat.S_IMODE(os.stat(name).st_mode) for name in "ab"], [0o644, 0o600])

    def test_the_order_that_survives_a_crash(self):
        self.reset("ab")
        self.run_with("")
        steps = [name for name, _ in self.logged() if name in ("write", "fsync", "renameat", "unlinkat")]
        self.assertEqual(steps, ["write", "fsync"] * 2 + ["renameat"] * 2 + ["fsync"] * 2 + ["unlinkat"] * 2)

    def test_a_draft_never_takes_a_name_that_is_in_use(self):
        script = 'for name in a.$$-0.partial a.$$-0.old; do echo mine >$name; done; exec "$0" "$@"'
        self.reset("ab")
        self.output("-c", script, WITH_FAULTS, "-j1", *paired(), program="sh")
        self.assertEqual(sorted(contents().values()), sorted([*self.mates, b"mine\n", b"mine\n"]))


class Signals(FaultTest):
    def test_an_interrupt_leaves_both_old_or_both_new_and_nothing_else(self):
        for old_names, setting, sent in [("ab", "", signal.SIGINT), ("a", NO_HARD_LINKS, signal.SIGTERM)]:
            for number, name in self.each_call(old_names, setting):
                result = self.run_with(f"{number}=-{sent} {setting}",
                                       preexec_fn=lambda: signal.signal(sent, signal.SIG_DFL))
                self.assertEqual(result.returncode, -sent, (number, name))
                self.assertIn(contents(), [self.old, self.new], (number, name))

    def test_a_kill_loses_nothing(self):
        for setting in "", NO_HARD_LINKS:
            for number, name in self.each_call("ab", setting):
                result = self.run_with(f"{number}=-{signal.SIGKILL} {setting}")
                self.assertEqual(result.returncode, -signal.SIGKILL)
                self.assert_nothing_lost((setting, number, name))
                if not setting:
                    self.assertEqual(set(self.outputs()), {"a", "b"})

    def test_in_the_middle_of_a_search_on_many_threads(self):
        self.write_inputs(12000, 100, 100)
        for sent in signal.SIGINT, signal.SIGKILL:
            self.reset("ab")
            process = self.start("-j3", *paired(inputs=["-", "in2"]),
                                 preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
            process.stdin.write(self.mates[0][:-100])
            process.send_signal(sent)
            self.assertEqual(process.wait(), -sent)
            self.assertEqual(contents() if sent == signal.SIGINT else self.outputs(), self.old)

    def test_an_ignored_hang_up_stays_ignored(self):
        result = self.run_with(f"write=-{signal.SIGHUP}",
                               preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_IGN))
        self.assertEqual((result.returncode, contents()), (0, self.new))


class StandardOutput(FaultTest):
    def test_a_failed_close_is_an_error_but_for_quiet(self):
        for arguments in ["--dna", "GATTACA", "in1"], ["-c", "none", "in1"], ["--help"]:
            self.run_with("", arguments)
            result = self.run_with(f"{self.logged().index(('close', '1'))}={errno.EDQUOT}", arguments)
            self.assertEqual((result.returncode, result.stderr), (2, b"hayfork: write error: Disk quota exceeded\n"))
        self.assertEqual(self.run_with(f"close={errno.EDQUOT}", ["-q", "GATTACA", "in1"]).returncode, 0)
