# SPDX-License-Identifier: MIT
"""Commands. Their output goes to files in memory, so that none ever waits for a reader."""

import os
import select
import signal
import subprocess
from contextlib import suppress

from cards import expand
from files import identity

started = {}


def memory_file(data=b""):
    descriptor = os.memfd_create("stream")
    os.pwrite(descriptor, data, 0)
    return descriptor


def output_file():
    """Appends, also for a command that opens it anew as /dev/stdout with >>."""
    descriptor = memory_file()
    try:
        return os.open(f"/proc/self/fd/{descriptor}", os.O_RDWR | os.O_APPEND)
    finally:
        os.close(descriptor)


def start(argv, expands_variables, user, stdin):
    credentials = {}
    if user:
        credentials = dict(zip(("user", "group", "extra_groups"), identity(user), strict=True))
    source = subprocess.PIPE if stdin is None else memory_file(stdin)
    streams = output_file(), output_file()
    process = subprocess.Popen(
        [expand(word) for word in argv] if expands_variables else argv,
        stdin=source,
        stdout=streams[0],
        stderr=streams[1],
        start_new_session=True,
        **credentials,
    )
    if stdin is not None:
        os.close(source)
    started[process.pid] = process, streams
    return process.pid


def output(pid):
    _, streams = started[pid]
    return [os.pread(stream, os.fstat(stream).st_size, 0) for stream in streams]


def wait(pid, timeout):
    """Gives the status, or None while it runs, and the two outputs."""
    process, _ = started[pid]
    if process.poll() is None:
        # Popen.wait() would poll, and so wake late.
        descriptor = os.pidfd_open(pid)
        waiter = select.poll()
        waiter.register(descriptor)
        waiter.poll(timeout * 1000)
        os.close(descriptor)
    return process.poll(), *output(pid)


def close_stdin(pid):
    process, _ = started[pid]
    if process.stdin:
        process.stdin.close()


def send_signal(pid, number):
    with suppress(ProcessLookupError):
        os.killpg(pid, number)


def kill_all():
    for pid, (process, streams) in started.items():
        send_signal(pid, signal.SIGKILL)
        process.wait()
        close_stdin(pid)
        for stream in streams:
            os.close(stream)
    started.clear()
