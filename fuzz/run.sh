#!/bin/sh
# Fuzzes the compiler on one core: fuzz/run.sh [SECONDS] [LIBFUZZER_OPTION...]
set -eu
cd "$(dirname "$0")/.."

if ! command -v cargo-fuzz >/dev/null; then
    echo "cargo-fuzz is missing: cargo install --locked cargo-fuzz" >&2
    exit 1
fi
seconds=${1:-1800}
[ $# -eq 0 ] || shift

# The same versions as the compiler itself.
cp Cargo.lock fuzz/

# New inputs go to `found`, which later runs start from too.
mkdir -p fuzz/corpus/seeds fuzz/corpus/found
find tests/programs tests/diagnostics tests/format examples -name '*.f' -size -5k |
    while read -r program; do
        cp "$program" "fuzz/corpus/seeds/$(echo "$program" | tr / -)"
    done

exec cargo fuzz run --sanitizer none --codegen-units 16 compile fuzz/corpus/found fuzz/corpus/seeds -- \
    -dict=fuzz/flang.dict -max_len=4096 -timeout=20 -max_total_time="$seconds" \
    -print_final_stats=1 "$@"
