#!/bin/bash
# Formats a copy of a folder of conformance cases. A second pass must change nothing, each comment
# must be kept, and the cases that run must still pass:  scripts/check-formatter.sh FLANG CASES
set -euo pipefail
flang=$(realpath "$1")
cases=$(realpath "$2")
copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
cp -r --no-preserve=mode "$cases/." "$copy"

# What follows the first `//` that is outside a literal, in every file under a folder.
comments() {
    local literal='"(\\.|[^"\\])*"|\x27(\\.|[^\x27\\])*\x27'
    (cd "$1" && grep -raoP --include='*.f' "^($literal|[^\"\\x27/]|/(?!/))*\\K//(.*\\S)?" . | sort -s -t: -k1,1)
}

# Some cases are syntax errors. No other failure is allowed.
for option in "" --check; do
    report=$("$flang" fmt ${option:+"$option"} --message-format short "$copy" 2>&1) || (($? == 1))
    if grep -v -e ': error\[E[12]' -e '^$' <<<"$report"; then
        exit 1
    fi
done
diff <(comments "$cases") <(comments "$copy")

# The place of an error moves with its line.
grep -rlZ --include='*.f' '^//! *COMPILE-ERROR' "$copy" | xargs -0r rm
python3 "$cases/run.py" --flang "$flang" "$copy"
