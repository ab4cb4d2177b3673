"""Configures LLVM's lit for the tests of the shape of generated code. `cargo test lit::` runs it."""

import os
from typing import Any

import lit.formats  # type: ignore[import-not-found]

# lit defines these before it runs this file.
config: Any = globals()["config"]
lit_config: Any = globals()["lit_config"]

config.name = "flang"
config.test_format = lit.formats.ShTest()
config.suffixes = [".f"]
config.test_source_root = os.path.dirname(__file__)
config.test_exec_root = lit_config.params["out"]
config.environment["FLANG_VERIFY"] = "1"

flang = lit_config.params["flang"]
# `%llvm` prints the LLVM IR of the test's own file, for x86-64 on any host.
config.substitutions.append(("%llvm", f"{flang} %s --target x86_64 --emit llvm -o -"))
config.substitutions.append(("%flang", flang))
