#!/bin/bash
# Sets up, builds the compiler and runs examples/NAME.f:  scripts/example.sh [NAME [ARGS...]]
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/setup.sh build
exec cargo run --release --locked -- run "examples/${1:-hello}.f" -- "${@:2}"
