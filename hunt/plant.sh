#!/bin/bash
# Shows that the hunt finds things: plants each fault of hunt/faults.txt in a copy of the compiler,
# one at a time, and counts those that the hunt catches.
#
#   hunt/plant.sh [COUNT [TEXT]]   tries COUNT programs, on the faults whose title has TEXT
#
# A fault is four lines: its title, a file, text that stands there once, and what replaces that.
set -euo pipefail
cd "$(dirname "$0")/.."

count=${1:-1000}
only=${2:-}
copy=$PWD/target/planted
# Its own target folder, so that no faulty compiler is ever left where the real one is expected.
compiler=$copy/target/debug/flang

cargo build --quiet --release --locked -p flang-hunt
hunt=${CARGO_TARGET_DIR:-target}/release/flang-hunt

# Only what differs is copied, so that a second run builds little.
git ls-files | while read -r file; do
    cmp -s "$file" "$copy/$file" || install -D "$file" "$copy/$file"
done
find "$copy" -path "$copy/target" -prune -o -type f -printf '%P\n' | while read -r file; do
    [[ -e $file ]] || rm "$copy/$file"
done

build() {
    cargo build --quiet --locked --manifest-path "$copy/Cargo.toml" \
        --target-dir "$copy/target" 2>"$copy/build.log" || { cat "$copy/build.log" >&2 && exit 2; }
}

# Succeeds if a program fails on the faulty compiler, and not on the sound one.
finds_fault() {
    local report status=0
    report=$("$hunt" run "$compiler" --count "$count" --target "$1" --no-shrink) || status=$?
    echo "$report"
    ((status < 2)) || exit 2
    [[ $report =~ ^seed\ ([0-9]+) ]] &&
        "$hunt" run "$copy/sound" --from "${BASH_REMATCH[1]}" --count 1 --target "$1" >/dev/null
}

build
cp "$compiler" "$copy/sound"

planted=0 caught=0
while read -r title && read -r file && read -r right && read -r wrong; do
    read -r _ || true
    [[ $title == *"$only"* ]] || continue
    if [[ $(grep -cF -- "$right" "$file") != 1 ]]; then
        echo "error: \`$right\` must stand once in $file; update hunt/faults.txt" >&2
        exit 2
    fi
    echo "== $title"
    source=$(<"$file")
    printf '%s\n' "${source/"$right"/"$wrong"}" >"$copy/$file"
    build
    [[ $file == *aarch64* ]] && target=aarch64 || target=x86_64
    planted=$((planted + 1))
    if finds_fault "$target"; then caught=$((caught + 1)); fi
    cp "$file" "$copy/$file"
done <hunt/faults.txt

echo "caught $caught of $planted"
((caught == planted))
