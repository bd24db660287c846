#!/usr/bin/env bash
# Makes the README's pictures, from the real program, and the alarm's sound. It needs the tests' packages.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
program=${MULTIDROP:-$root/build/multidrop}
folder=${1:-$root/docs/images}
mkdir -p "$folder"

for model in $("$program" models | cut -d' ' -f1); do
    grep -q "images/$model.png" "$root/README.md" || continue
    "$program" script "$model" <(printf 'tour\nscreenshot %s window\n' "$folder/$model.png") >/dev/null
done

# The README's film: the 2250's solid, spinning. It needs an idle machine, or frames are held.
"$program" script ibm2250 >/dev/null <<END
wait text SOLID
pen 512 103 down
pen off
wait not text SKETCH
key PF10
sleep 500
film $folder/film.gif
sleep 3000
film off
END
ffmpeg -loglevel error -y -i "$folder/film.gif" -filter_complex \
    'fps=12.5,scale=360:-1:flags=area,split[a][b];[a]palettegen=32[p];[b][p]paletteuse=dither=none' "$folder/small.gif"
mv "$folder/small.gif" "$folder/film.gif"

# The alarm: a note and its octave, dying away.
ffmpeg -loglevel error -y -f lavfi -i \
    'aevalsrc=0.27*min(1\,400*t)*pow(1-5*t\,2)*(sin(1760*PI*t)+0.3*sin(3520*PI*t)):s=22050:d=0.2' \
    -bitexact "$root/ui/panel/alarm.wav"

# The start page, as a new user sees it once its own pictures have been taken.
home=$(mktemp -d)
trap 'rm -rf "$home"' EXIT
# shellcheck disable=SC2016
HOME=$home XDG_CONFIG_HOME=$home xvfb-run -a -s '-screen 0 1366x768x24 -nolisten tcp' bash -c '
    "$1" & trap "kill $!" EXIT
    window=$(xdotool search --sync --onlyvisible --name "^Multidrop$")
    xdotool mousemove 1365 767
    sleep 5
    import -window "$window" "$2/start.png"
    xdotool windowfocus --sync "$window" key Tab Tab Tab Tab Tab Tab space
    dialog=$(xdotool search --sync --onlyvisible --name "^Connect the")
    xdotool windowfocus --sync "$dialog" key alt+m sleep 1
    import -window "$dialog" "$2/connect.png"' -- "$program" "$folder"
