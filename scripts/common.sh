# shellcheck shell=sh
# What the scripts share. Progress goes to standard error, so that standard output is tae's alone.
# The caller sets $root to the top of the source tree.

: "${root:?}"
build=${TAE_BUILD_DIR:-$root/build}

# install_packages PURPOSE...: installs those of packages.txt that are missing. Where it cannot, it
# says what the build lacks, and fails unless that is nothing.
install_packages() {
  missing=
  for purpose; do
    packages=$(sed -n "s/^$purpose  *//p" "$root/scripts/packages.txt")
    for package in $packages; do
      dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
        missing="$missing $package"
    done
  done
  [ -n "$missing" ] || return 0
  if ! can_install; then
    report_needs
    return
  fi
  echo "Installing:$missing" >&2
  as_root apt-get update -qq
  # shellcheck disable=SC2086 # One word a package.
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
}

can_install() {
  command -v apt-get >/dev/null && command -v dpkg-query >/dev/null || return 1
  [ "$(id -u)" -eq 0 ] || sudo -n true 2>/dev/null || { [ -t 0 ] && sudo -v 2>/dev/null; }
}

as_root() {
  if [ "$(id -u)" -eq 0 ]; then "$@" >&2 </dev/null; else sudo "$@" >&2 </dev/null; fi
}

# is_there KIND NAME: as in needs.txt. Without a compiler, headers and libraries cannot be looked for.
is_there() {
  compiler=${CXX:-c++}
  case $1 in
    compiler) echo '#include <concepts>' | "$compiler" -std=c++20 -E -x c++ - >/dev/null 2>&1 ;;
    program) command -v "$2" >/dev/null ;;
    header)
      ! command -v "$compiler" >/dev/null ||
        echo "#include <$2>" | "$compiler" -std=c++20 -E -x c++ - >/dev/null 2>&1
      ;;
    archive) ! command -v "$compiler" >/dev/null || [ -f "$("$compiler" -print-file-name="$2")" ] ;;
  esac
}

report_needs() {
  lacking=$(grep -v '^#' "$root/scripts/needs.txt" | while read -r kind name package; do
    [ "$kind" != archive ] || [ "${TAE_STATIC:-ON}" = ON ] || continue
    is_there "$kind" "$name" || printf '  the %s %s (in Debian: %s)\n' "$kind" "$name" "$package"
  done)
  [ -n "$lacking" ] || return 0
  cat >&2 <<END
Packages cannot be installed here, since that needs apt and root. The build lacks:
$lacking
Install those, or use the archive that scripts/package tar makes on another machine.
With TAE_STATIC=OFF in the environment, shared libraries do in place of the archives.
END
  return 1
}

# configure FOLDER [CMAKE-OPTION...]
configure() {
  folder=$1
  shift
  cmake -S "$root" -B "$folder" -G Ninja -DCMAKE_BUILD_TYPE=Release "$@" >/dev/null
}

# build_release [CMAKE-OPTION...]
build_release() {
  configure "$build" -DTAE_STATIC="${TAE_STATIC:-ON}" "$@"
  # One compiler a core: each can take a gigabyte.
  ninja -C "$build" -j "$(nproc)" >&2 </dev/null
}

# build_sanitized TARGET...: into $sanitized.
sanitized=$build/sanitize
build_sanitized() {
  configure "$sanitized" -DTAE_SANITIZE=ON -DCMAKE_CXX_COMPILER=clang++-19
  CC=$(realpath "$sanitized/bin/cc") ninja -C "$sanitized" -j "$(nproc)" "$@" >&2 </dev/null
}
