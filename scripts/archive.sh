#!/bin/bash
# Builds the release archive, flang-VERSION-TRIPLE.tar.gz and its checksum, and prints its path.
#
#   scripts/archive.sh [FOLDER]   the default folder is target/archive
set -euo pipefail

destination=$(realpath -m "${1:-$(dirname "$0")/../target/archive}")
cd "$(dirname "$0")/.."
scripts/setup.sh build
cargo build --release --locked >&2
flang=${CARGO_TARGET_DIR:-target}/release/flang

version=$("$flang" --version)
name=flang-${version##* }-$(rustc --print host-tuple)
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
root=$stage/$name

mkdir -p "$root/bin" "$root"/share/{doc/flang,man/man1,bash-completion/completions,zsh/site-functions,fish/vendor_completions.d}
strip -o "$root/bin/flang" "$flang"
cp -r README.md docs examples "$root/share/doc/flang"
"$flang" man >"$root/share/man/man1/flang.1"
"$flang" completions bash >"$root/share/bash-completion/completions/flang"
"$flang" completions zsh >"$root/share/zsh/site-functions/_flang"
"$flang" completions fish >"$root/share/fish/vendor_completions.d/flang.fish"

# A compiler that lacks a runtime builds, so prove that this one has both.
echo 'pub fn main() {}' >"$stage/empty.f"
for target in x86_64 aarch64; do
    "$root/bin/flang" "$stage/empty.f" --target "$target" -o "$stage/empty"
done

mkdir -p "$destination"
time=${SOURCE_DATE_EPOCH:-$(git log -1 --format=%ct 2>/dev/null || date +%s)}
tar -C "$stage" --sort=name --owner=0 --group=0 --numeric-owner --mtime="@$time" -cf - "$name" |
    gzip -n >"$stage/$name.tar.gz"
(cd "$stage" && sha256sum "$name.tar.gz" >"$name.tar.gz.sha256")
mv "$stage/$name.tar.gz" "$stage/$name.tar.gz.sha256" "$destination"
echo "$destination/$name.tar.gz"
