# SPDX-License-Identifier: MIT
import pytest

from scripts.formal import PROOFS, prove


@pytest.mark.parametrize("name", [name for name, proof in PROOFS.items() if proof.is_quick])
def test_quick_proof(name):
    assert prove(name) is None


def test_a_false_claim_is_refuted():
    assert "fails on tick" in prove("period", Bits=37)
