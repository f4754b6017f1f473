# SPDX-License-Identifier: MIT
"""The list for "make planted-faults" keeps up with the sources."""

import pytest

from scripts.plant_faults import TOP, read_faults


@pytest.mark.parametrize("fault", read_faults(), ids=lambda fault: fault.name)
def test_the_fault_can_be_planted_and_has_tests(fault):
    source = (TOP / fault.file).read_text()
    assert fault.applied_to(source) != source
    assert fault.tests
    for test in fault.tests:
        path, _, name = test.partition("::")
        assert f"def {name.partition('[')[0]}" in (TOP / path).read_text()
