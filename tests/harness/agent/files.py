# SPDX-License-Identifier: MIT
"""File access without the cost of a new process."""

import glob
import os
import pwd
import shutil
from contextlib import contextmanager

from cards import expand

WORKING_DIRECTORY = "/tmp/test"


def identity(user):
    """A user's uid, gid and groups."""
    entry = pwd.getpwnam(user)
    return entry.pw_uid, entry.pw_gid, os.getgrouplist(user, entry.pw_gid)


@contextmanager
def acting_as(user):
    if not user:
        yield
        return
    uid, gid, groups = identity(user)
    os.setgroups(groups)
    os.setegid(gid)
    os.seteuid(uid)
    try:
        yield
    finally:
        os.seteuid(0)
        os.setegid(0)
        os.setgroups([])


def read(path, user):
    with acting_as(user), open(expand(path), "rb", buffering=0) as file:
        return file.read()


def write(path, data, user):
    with acting_as(user):
        descriptor = os.open(expand(path), os.O_WRONLY | os.O_TRUNC)
        try:
            return os.write(descriptor, data)
        finally:
            os.close(descriptor)


def create(path, data, mode):
    path = os.path.abspath(expand(path))
    os.makedirs(os.path.dirname(path), exist_ok=True)
    with open(path, "wb") as file:
        file.write(data)
    os.chmod(path, mode)
    return path


def matching(pattern):
    return sorted(glob.glob(expand(pattern)))


def renew_working_directory():
    shutil.rmtree(WORKING_DIRECTORY, ignore_errors=True)
    os.mkdir(WORKING_DIRECTORY)
    os.chmod(WORKING_DIRECTORY, 0o777)
    os.chdir(WORKING_DIRECTORY)
