# shellcheck shell=sh
# What the scripts share. Progress goes to standard error, so that standard output is tae's alone.
# The caller sets $root to the top of the source tree.

: "${root:?}"
build=${TAE_BUILD_DIR:-$root/build}

# install_packages PURPOSE...: installs those of packages.txt that are missing.
install_packages() {
  if ! command -v dpkg-query >/dev/null; then
    echo "Not a Debian system: assuming that scripts/packages.txt is satisfied." >&2
    return
  fi
  missing=
  for purpose; do
    packages=$(sed -n "s/^$purpose  *//p" "$root/scripts/packages.txt")
    for package in $packages; do
      dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
        missing="$missing $package"
    done
  done
  [ -n "$missing" ] || return 0
  echo "Installing:$missing" >&2
  as_root apt-get update -qq
  # shellcheck disable=SC2086 # One word a package.
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
}

as_root() {
  if [ "$(id -u)" -eq 0 ]; then
    "$@" >&2 </dev/null
  elif command -v sudo >/dev/null; then
    sudo "$@" >&2 </dev/null
  else
    echo "There is no sudo here. Install those packages as root, then try again." >&2
    return 1
  fi
}

# configure FOLDER [CMAKE-OPTION...]
configure() {
  folder=$1
  shift
  cmake -S "$root" -B "$folder" -G Ninja -DCMAKE_BUILD_TYPE=Release "$@" >/dev/null
}

# build_release [CMAKE-OPTION...]
build_release() {
  configure "$build" "$@"
  # One compiler a core: each can take a gigabyte.
  ninja -C "$build" -j "$(nproc)" >&2 </dev/null
}

# build_sanitized TARGET...: into $sanitized.
sanitized=$build/sanitize
build_sanitized() {
  configure "$sanitized" -DTAE_SANITIZE=ON -DCMAKE_CXX_COMPILER=clang++-19
  CC=$(realpath "$sanitized/bin/cc") ninja -C "$sanitized" -j "$(nproc)" "$@" >&2 </dev/null
}
