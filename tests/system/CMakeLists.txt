# Tests of how the command meets the operating system, which need programs of their own.
