#!/bin/sh
# Installs homebox as a service, or upgrades it. The settings and the diary are kept.
# With DESTDIR set, it lays the files out under that folder and leaves users and services alone.
set -eu
cd "$(dirname "$0")/.."
root=${DESTDIR:-}
[ -n "$root" ] || [ "$(id -u)" = 0 ] || { echo "Run this as root: sudo $0" >&2 && exit 1; }
umask 022
settings=$root/etc/homebox/homebox.toml
current=$root/opt/homebox

# A release is built beside the running one, which goes on watching until the new one is known to start.
mkdir -p "$root/opt/homebox-releases"
release=$(mktemp -d "$root/opt/homebox-releases/$(date +%Y%m%d)-XXXX")
chmod 755 "$release"
clean_up() { [ "$(readlink "$current")" = "$release" ] || rm -rf "$release"; }
trap clean_up EXIT
scripts/setup.sh "$release" box

install -d -m 700 "$root/etc/homebox" "$root/var/lib/homebox"
if [ ! -e "$settings" ]; then
    install -m 600 systemd/homebox.toml "$settings"
    welcome=$("$release/bin/homebox" password --config "$settings" --generate)
    trap 'echo "$welcome"; clean_up' EXIT
fi
"$release/bin/homebox" doctor --config "$settings" --settings-only

install -D -m 644 systemd/homebox.service "$root/etc/systemd/system/homebox.service"
install -D -m 644 systemd/watchdog.conf "$root/etc/systemd/system.conf.d/homebox-watchdog.conf"
install -D -m 644 systemd/70-homebox.rules "$root/etc/udev/rules.d/70-homebox.rules"
install -D -m 755 systemd/homebox-command "$root/usr/local/bin/homebox"
previous=$(readlink "$current" || true)
ln -sfn "$release" "$current"
for old in "$root"/opt/homebox-releases/*; do
    [ "$old" = "$release" ] || [ "$old" = "$previous" ] || rm -rf "$old"
done
[ -z "$root" ] || exit 0

id homebox >/dev/null 2>&1 || useradd --system --user-group --home-dir /var/lib/homebox --shell /usr/sbin/nologin homebox
for group in dialout audio video render input gpio bluetooth; do
    if getent group "$group" >/dev/null; then usermod --append --groups "$group" homebox; fi
done
chown -R homebox: /etc/homebox /var/lib/homebox
udevadm control --reload
udevadm trigger --subsystem-match=tty
systemctl daemon-reexec # also reads the setting of the hardware watchdog
systemctl enable homebox
systemctl restart homebox
echo "homebox is running."
