# shellcheck shell=bash
# Sourced by the scripts that install what they need and build, on Debian and Ubuntu.

# shellcheck disable=SC2034  # used by those scripts
build_packages=(g++ cmake ninja-build git libtbb-dev nlohmann-json3-dev libsqlite3-dev libsqlitecpp-dev libfmt-dev
  libcli11-dev)

# Elsewhere this does nothing, and CMake names what is missing.
install_missing() {
  command -v dpkg-query >/dev/null || return 0
  local package missing=() as_root=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  ((EUID == 0)) || as_root=(sudo)
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# usage: configure SOURCE BUILD [CMAKE OPTIONS]. A build folder that exists keeps its generator.
configure() {
  local generator=()
  [[ -e $2/CMakeCache.txt ]] || generator=(-G Ninja)
  cmake -S "$1" -B "$2" "${generator[@]}" --log-level=WARNING "${@:3}" >/dev/null
}
