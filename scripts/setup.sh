#!/bin/bash
# Installs what is missing on Debian 12 with Rust, and nothing when all is there.
#
#   scripts/setup.sh build   what building the compiler takes
#   scripts/setup.sh         that, and what the tests take
#   scripts/setup.sh ci      those, Neovim, and what the format and lint checks take
set -euo pipefail

build_packages=(g++ llvm-22-dev liblld-22-dev libpolly-22-dev)
test_packages=(
    clang-22 llvm-22 llvm-22-tools gdb valgrind zlib1g-dev
    git lcov libxml2-utils python3 curl sqlite3 libsqlite3-dev
)

case $(dpkg --print-architecture) in
    amd64) other_target=aarch64-unknown-linux-gnu other=arm64 ;;
    arm64) other_target=x86_64-unknown-linux-gnu other=amd64 ;;
    *) echo "flang builds on x86-64 and ARM64 only" >&2 && exit 1 ;;
esac
test_packages+=(qemu-user "libc6-$other-cross" "libc6-dev-$other-cross" "libgcc-12-dev-$other-cross")

as_root() {
    if [[ $EUID -eq 0 ]]; then "$@"; else sudo "$@"; fi
}

install_packages() {
    local package missing=()
    for package in "$@"; do
        if [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) != installed* ]]; then
            missing+=("$package")
        fi
    done
    if ((${#missing[@]})); then
        echo "Installing ${missing[*]}" >&2
        as_root apt-get update -qq
        as_root env DEBIAN_FRONTEND=noninteractive \
            apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
    fi
}

# The compiler carries a runtime for each target, which Rust must be able to build.
install_rust_target() {
    if [[ ! -d $(rustc --print target-libdir --target "$1") ]]; then
        rustup target add "$1"
    fi
}

# Installing the other target's package would upgrade this machine's own, so its library is unpacked
# beside that target's C library, where the linker and qemu both look.
install_other_sqlite() {
    local folder=/usr/${other_target/-unknown/}/lib work options
    [[ -e $folder/libsqlite3.so.0 ]] && return
    echo "Installing libsqlite3-0:$other in $folder" >&2
    work=$(mktemp -d)
    mkdir -p "$work/lists/partial"
    options=(-qq -o "APT::Architectures::=$other" -o "APT::Sandbox::User=$(id -un)")
    options+=(-o "Dir::State::Lists=$work/lists" -o "Dir::Cache=$work")
    apt-get "${options[@]}" update >&2
    (cd "$work" && apt-get "${options[@]}" download "libsqlite3-0:$other" >&2 && dpkg -x ./*.deb root)
    as_root install -m 644 "$work"/root/usr/lib/*/libsqlite3.so.0 "$folder"
    rm -rf "$work"
}

# Debian's Neovim is too old for the editor's test, which also looks in target/tools.
install_neovim() {
    local tools nvim
    tools=$(dirname "$0")/../target/tools
    for nvim in "$tools/bin/nvim" nvim; do
        if "$nvim" --clean --headless -c 'if has("nvim-0.11") | quit | else | cquit | endif' &>/dev/null; then
            return
        fi
    done
    if command -v micromamba >/dev/null; then
        echo "Installing Neovim in target/tools" >&2
        micromamba create --yes --quiet --prefix "$(realpath -m "$tools")" --channel conda-forge 'nvim>=0.11' >&2
    else
        echo "Neovim's test will fail: install Neovim 0.11 or later, or micromamba, which can fetch it" >&2
    fi
}

case ${1:-test} in
    build) install_packages "${build_packages[@]}" ;;
    test) install_packages "${build_packages[@]}" "${test_packages[@]}" ;;
    ci)
        install_packages "${build_packages[@]}" "${test_packages[@]}" python3-venv shellcheck
        command -v npm >/dev/null || install_packages npm
        { cargo fmt --version && cargo clippy --version; } &>/dev/null || rustup component add rustfmt clippy
        install_neovim
        ;;
    *) echo "usage: $0 [build | ci]" >&2 && exit 2 ;;
esac
[[ ${1:-test} == build ]] || install_other_sqlite
install_rust_target "$other_target"
