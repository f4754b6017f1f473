# SPDX-License-Identifier: MIT
"""The code blocks of the README and of docs/."""

import re
import shlex
from typing import NamedTuple

from tests.harness import TOP

PAGES = [TOP / "README.md", *sorted((TOP / "docs").glob("*.md"))]
PROMPTS = ("$ ", "# ")


class Example(NamedTuple):
    page: str
    language: str
    text: str

    def __str__(self):
        return f"{self.page}:{self.text.split(maxsplit=1)[0]}"


EXAMPLES = [
    Example(page.name, *block)
    for page in PAGES
    for block in re.findall(r"^```(\w*)\n(.*?)^```", page.read_text(), re.M | re.S)
]


def find(page, words):
    (example,) = (each for each in EXAMPLES if each.page == page and words in each.text)
    return example


def session_script(transcript, before):
    """A script that prints the transcript, if its commands still answer as they did.

    `before` gives what happens unseen ahead of the commands that contain certain words.
    """
    script = ["set +e; exec 2>&1"]
    for line in transcript.splitlines():
        if line.startswith(PROMPTS):
            script += [f"{{ {unseen}\n}} >/dev/null" for at, unseen in before.items() if at in line]
            script += [f"printf '%s\\n' {shlex.quote(line)}", line[2:]]
    return "\n".join(script)
