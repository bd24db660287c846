# shellcheck shell=bash disable=SC2034
# The Debian packages that the project needs, and how to get them. Sourced by other scripts.

run_packages=(g++ cmake ninja-build qt6-base-dev qt6-serialport-dev qt6-svg-dev qt6-multimedia-dev libgl-dev libutfcpp-dev
    fonts-courier-prime fonts-dejavu-core fonts-urw-base35)
test_packages=(python3 hercules simh ser2net socat xvfb xauth xdotool x11-xkb-utils xkb-data
    libx11-data imagemagick poppler-utils gfortran)
check_packages=(clang-format-16 clang-tidy-16 clang-16 libclang-rt-16-dev libbenchmark-dev git
    dpkg-dev file appstream desktop-file-utils groff-base)

install_missing() {
    local missing=() package sudo=()
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian: see that you have the equivalents of $*"
        return
    fi
    for package in "$@"; do
        [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] ||
            missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    echo "Installing these Debian packages: ${missing[*]}"
    [ "$(id -u)" -eq 0 ] || sudo=(sudo)
    "${sudo[@]}" apt-get update
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "${missing[@]}"
} >&2 </dev/null
