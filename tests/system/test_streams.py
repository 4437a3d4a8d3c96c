"""Standard streams that are closed, or whose reader has gone."""
import os
import signal
import subprocess
import time

from pairs import PairTest, contents, paired
from support import HAYFORK, PATIENCE


class Closed(PairTest):
    def test_as_in_grep(self):
        self.write("f", "x\n")
        for line in ["x <&-", "x - f <&-", "x f - <&-", "x f <&-", "-f - f <&-", "-c x f - <&-", "x /dev/stdin <&-",
                     "x f >&-", "y f >&-", "-q x f >&-", "-c y f >&-", "--version >&-",
                     "x f 2>&-", "x none f 2>&-", "x f <&- >&- 2>&-", "-q x f <&- >&- 2>&-"]:
            results = [self.attempt("-c", f'exec "$0" -F {line}', program, program="sh")
                       for program in (HAYFORK, "grep")]
            ours, greps = [(each.returncode, each.stdout, b"Bad file descriptor" in each.stderr) for each in results]
            self.assertEqual(ours, greps, line)

    def test_no_file_takes_their_place(self):
        for closed in "<&-", ">&-", "2>&-", "<&- >&- 2>&-":
            script = f'exec "$0" --progress=always --stats "$@" {closed}'
            self.assertEqual(self.attempt("-c", script, HAYFORK, *paired(), program="sh").returncode, 0)
            self.assertEqual(contents(), self.new, closed)

        result = self.attempt("-c", 'exec "$0" "$@" <&-', HAYFORK, *paired(inputs=["in1", "-"]), program="sh")
        self.assertIn(b"Bad file descriptor", result.stderr)
        self.assertEqual((result.returncode, contents()), (2, self.new))


class ReaderHasGone(PairTest):
    def start_unread(self, *arguments):
        reading, writing = os.pipe()
        os.close(reading)
        process = self.start(*arguments, stdout=writing)
        os.close(writing)
        return process

    def status_after_a_pause(self, text, *arguments):
        process = self.start_unread(*arguments)
        with self.assertRaises(subprocess.TimeoutExpired):
            process.wait(0.3)
        process.stdin.write(text[:1])
        time.sleep(0.15)
        process.stdin.write(text[1:])
        process.stdin.close()
        return process.wait(PATIENCE)

    def test_quiet_still_answers(self):
        self.assertEqual(self.status_after_a_pause(b"a x\n", "-q", "x"), 0)
        self.assertEqual(self.status_after_a_pause(b"a y\n", "-q", "x"), 1)

    def test_pairs_are_still_written(self):
        self.assertEqual(self.status_after_a_pause(self.mates[0], *paired(inputs=["-", "in2"])), 0)
        self.assertEqual(contents(), self.new)

    def test_a_search_that_would_print_ends_without_waiting_for_input(self):
        self.assertEqual(self.start_unread("x").wait(PATIENCE), -signal.SIGPIPE)
