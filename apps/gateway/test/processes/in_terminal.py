"""Runs a command in a terminal, which SIGTERM closes. Passes on its output and its exit code."""

import contextlib
import os
import pty
import signal
import sys

pid, terminal = pty.fork()
if pid == 0:
    os.execvp(sys.argv[1], sys.argv[1:])

signal.signal(signal.SIGTERM, lambda *_: os.close(terminal))
with contextlib.suppress(OSError):
    while output := os.read(terminal, 65536):
        os.write(1, output)
sys.exit(os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))
