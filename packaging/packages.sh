# shellcheck shell=bash disable=SC2034
# The Debian packages that the project needs, and how to get them. Sourced by other scripts.

run_packages=(g++ cmake ninja-build qt6-base-dev qt6-serialport-dev qt6-svg-dev qt6-multimedia-dev libgl-dev
    libutfcpp-dev qt6-wayland fonts-courier-prime fonts-dejavu-core fonts-urw-base35)
line_test_packages=(python3 ser2net socat openssl gfortran)
test_packages=("${line_test_packages[@]}" hercules simh xvfb xauth xdotool x11-xkb-utils xkb-data
    libx11-data imagemagick poppler-utils gnuplot-nox ffmpeg)
check_packages=(clang-format-16 clang-tidy-16 clang-16 libclang-rt-16-dev libbenchmark-dev git
    dpkg-dev file appstream desktop-file-utils groff-base lintian shellcheck debootstrap)

system_name() (
    # shellcheck source=/dev/null
    [ ! -r /etc/os-release ] || source /etc/os-release
    echo "${ID:-} ${VERSION_ID:-}"
)

as_root() {
    if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

install_missing() {
    local missing=() package system
    system=$(system_name)
    for package in "$@"; do
        [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" != installed ] || continue
        if [ "$system $package" = "debian 13 simh" ]; then
            echo "Debian 13 has no simh package. Tests against SIMH run only if pdp11 is on the PATH."
        else
            missing+=("$package")
        fi
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    case $system in
    "debian 12" | "debian 13" | "ubuntu 24.04")
        echo "Installing these packages: ${missing[*]}"
        as_root apt-get update
        as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "${missing[@]}"
        ;;
    *)
        echo "Packages are installed for you only on Debian 12 and 13 and Ubuntu 24.04."
        echo "You need your system's equivalents of these, with Qt 6.4 or later: ${missing[*]}"
        echo "Going on as if you have them."
        ;;
    esac
} >&2 </dev/null
