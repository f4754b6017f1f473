# SPDX-License-Identifier: MIT
pytest_plugins = ["tests.harness.fixtures", "tests.harness.summary", "tests.kernel.encoder"]
