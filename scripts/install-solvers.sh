#!/bin/sh
# Installs HiGHS and lp_solve where milp/highs and milp/lpsolve find them.
# It needs Debian's apt, or Homebrew. Without root or sudo, lp_solve is
# unpacked under the user's home.
set -eu

highsbox=highsbox==1.15.1
lib=${XDG_DATA_HOME:-$HOME/.local/share}/leasenet/lib

fail() {
	echo "install-solvers: $1; see docs/milp.md for other ways to install" >&2
	exit 1
}

has() { command -v "$1" >/dev/null 2>&1; }

# apt_install fails without apt, or without root or a password-free sudo.
apt_install() {
	package=$1
	if [ "$(id -u)" = 0 ]; then set --; else set -- sudo -n; fi
	has apt-get && "$@" true 2>/dev/null && "$@" apt-get -qq update &&
		"$@" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120 install --no-install-recommends "$package" >/dev/null
}

# keep moves the shared libraries below a folder into $lib. The one named goes
# last, so that an interrupted run does not look complete.
keep() {
	main=$(find "$1" -name "$2" | head -n 1)
	[ -n "$main" ] || fail "the package holds no $2"
	mkdir -p "$lib"
	find "$1" -name 'lib*.so*' ! -name "$2" -exec cp -P {} "$lib" \;
	cp "$main" "$lib/.$2"
	mv "$lib/.$2" "$lib/$2"
}

install_highs() {
	python3 -m pip --version >/dev/null 2>&1 || apt_install python3-pip || fail "HiGHS needs pip (Debian: python3-pip)"
	PIP_ROOT_USER_ACTION=ignore python3 -m pip install --quiet --no-deps --only-binary :all: --target "$work/highs" "$highsbox" ||
		fail "pip could not fetch $highsbox"
	keep "$work/highs" libhighs.so
}

unpack_lpsolve() {
	mkdir -p "$work/lists/partial" "$work/cache/archives/partial"
	set -- -qq -o "Dir::State::Lists=$work/lists" -o "Dir::Cache=$work/cache" -o Debug::NoLocking=1
	{ apt-get "$@" update && apt-get "$@" install --download-only --reinstall --no-install-recommends lp-solve; } ||
		fail "apt could not fetch lp-solve"
	for package in "$work"/cache/archives/*.deb; do
		dpkg-deb --extract "$package" "$work/lpsolve"
	done
	keep "$work/lpsolve" liblpsolve55.so
}

if [ "$(uname -s)" = Darwin ]; then
	has brew || fail "Homebrew is not installed"
	brew list highs lp_solve >/dev/null 2>&1 || brew install highs lp_solve
	exit
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

[ -e "$lib/libhighs.so" ] || install_highs

if [ ! -e /usr/lib/lp_solve/liblpsolve55.so ] && [ ! -e "$lib/liblpsolve55.so" ]; then
	has apt-get || fail "lp_solve needs apt-get"
	apt_install lp-solve || unpack_lpsolve
fi
echo "HiGHS and lp_solve are installed."
