# SPDX-License-Identifier: MIT
"""Runs in the guest: gives a command a terminal, and prints all that it writes there.

Each write to the FIFO in the first argument is "size ROWS COLUMNS", or keys to type. The status is
the command's, or 99 if it has left the terminal changed.
"""

import fcntl
import os
import select
import struct
import sys
import termios

keyboard, terminal = os.openpty()
modes = termios.tcgetattr(terminal)


def resize(rows, columns):
    fcntl.ioctl(keyboard, termios.TIOCSWINSZ, struct.pack("4H", rows, columns, 0, 0))


resize(24, 100)
child = os.fork()
if not child:
    os.login_tty(terminal)
    os.close(keyboard)
    os.execvp(sys.argv[2], sys.argv[2:])

ended, steps = os.pidfd_open(child), os.open(sys.argv[1], os.O_RDWR)
while (ready := select.select([keyboard, steps, ended], [], [])[0][0]) != ended:
    data = os.read(ready, 4096)
    if ready == keyboard:
        os.write(1, data)
    elif data.startswith(b"size"):
        resize(*map(int, data.split()[1:]))
    else:
        os.write(keyboard, data)
status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
sys.exit(status if termios.tcgetattr(terminal) == modes else 99)
