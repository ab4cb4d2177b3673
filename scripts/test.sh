#!/bin/bash
# Sets up, builds the compiler and runs every test. Arguments go to `cargo test`.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/setup.sh
exec cargo test --release --locked --no-fail-fast "$@"
