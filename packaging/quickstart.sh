#!/usr/bin/env bash
# Installs the packages that are missing, builds Multidrop, and runs it or its tests.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck source=packaging/packages.sh
source "$root/packaging/packages.sh"
program=$root/build/multidrop

# Standard output and input are left to the program.
build() {
    local target=$1 generator=()
    shift
    [ -f "$root/build/CMakeCache.txt" ] || generator=(-G Ninja)
    if [ $# -gt 0 ] || [ ! -f "$root/build/CMakeCache.txt" ]; then
        cmake -S "$root" -B "$root/build" "${generator[@]}" "$@"
    fi
    cmake --build "$root/build" --parallel "$(nproc)" --target "$target"
} >&2 </dev/null

take_screenshots() {
    local folder=$root/build/screenshots model
    mkdir -p "$folder"
    echo "There is no display, so each terminal runs against its built-in host instead."
    for model in $("$program" models | cut -d' ' -f1); do
        "$program" script "$model" <(printf 'tour\nscreenshot %s window\n' "$folder/$model.png") >/dev/null
        echo "$folder/$model.png"
    done
}

case ${1:-} in
run)
    shift
    install_missing "${run_packages[@]}"
    build multidrop
    if [ $# -eq 0 ] && [ -z "${DISPLAY:-}${WAYLAND_DISPLAY:-}" ]; then
        take_screenshots
    else
        exec "$program" "$@"
    fi
    ;;
test)
    shift
    install_missing "${run_packages[@]}" "${test_packages[@]}"
    build all -DMULTIDROP_TESTS=ON
    exec ctest --test-dir "$root/build" --output-on-failure --no-tests=error --parallel "$(nproc)" "$@"
    ;;
*)
    echo "usage: $0 run [ARGS] | test [CTEST-ARGS]" >&2
    exit 2
    ;;
esac
