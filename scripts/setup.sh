#!/bin/sh
# Installs what is missing for one purpose, and nothing where all is there.
# Usage: scripts/setup.sh VENV run|test|lint|training|box
set -eu
cd "$(dirname "$0")/.."
venv=$1 purpose=$2
python=${PYTHON:-python3}

packages="espeak-ng alsa-utils mpv tzdata"
target="--editable ."
case $purpose in
run) ;;
test) packages="$packages mosquitto openssl xvfb xdotool chromium v4l-utils systemd" target="--editable .[test]" ;;
lint) target="--editable .[test,lint,training]" ;;
training) packages="libgomp1" target="--editable .[training]" ;;
box) packages="$packages v4l-utils bluez libdrm2 libgbm1 libegl1 libgles2" target=".[bluetooth]" ;;
*) echo "unknown purpose: $purpose" >&2 && exit 2 ;;
esac
"$python" -c 'import ensurepip' 2>/dev/null || packages="$packages python3-venv"

if command -v apt-get >/dev/null; then
    # The Pi's GPIO driver has no wheel, so the box takes that of Raspberry Pi OS.
    if [ "$purpose" = box ] && [ -e /etc/rpi-issue ]; then packages="$packages python3-lgpio"; fi
    missing=
    for package in $packages; do
        dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing="$missing $package"
    done
    if [ -n "$missing" ]; then
        echo "Installing system packages:$missing"
        [ "$(id -u)" = 0 ] && as_root=env || as_root="sudo env"
        $as_root apt-get update -qq
        # shellcheck disable=SC2086
        $as_root DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
    fi
else
    echo "This is no Debian system. Make sure that it has: $packages" >&2
fi

"$python" -c 'import sys; sys.exit(sys.version_info < (3, 11) and "homebox needs Python 3.11 or later")'
if [ ! -x "$venv/bin/pip" ]; then
    [ "$purpose" = box ] && shared=--system-site-packages || shared=
    "$python" -m venv $shared "$venv"
fi

# The box gets a copy of the code, so it is installed anew every time.
stamp="$venv/installed-$purpose.toml"
if [ "$purpose" = box ] || ! cmp -s pyproject.toml "$stamp"; then
    echo "Installing Python packages into $venv"
    set -f
    # shellcheck disable=SC2086
    "$venv/bin/pip" install --quiet --disable-pip-version-check $target
    cp pyproject.toml "$stamp"
fi
