# shellcheck shell=bash
# The Debian packages that the project needs, by purpose. Sourced by the other scripts.
# "package:command" is also satisfied by that command being on PATH, however it was installed.

build_packages=(
  g++ cmake:cmake ninja-build:ninja ccache:ccache nodejs:node npm:npm
  libtinygltf-dev libeigen3-dev libcli11-dev libfmt-dev rapidjson-dev libpcre2-dev libdraco-dev
  libfast-float-dev libtomlplusplus-dev libutf8proc-dev
)
test_packages=(libgtest-dev python3:python3 chromium:chromium zsh:zsh groff-base:groff)
sanitizer_packages=(clang-19:clang++-19 libclang-rt-19-dev llvm-19:llvm-symbolizer-19 libgtest-dev)
packaging_packages=(dpkg-dev file:file)
windows_packages=(g++-mingw-w64-x86-64-posix)
format_packages=(clang-format-19:clang-format-19 nodejs:node npm:npm)
lint_packages=(clang-tidy-19:clang-tidy-19 python3:python3 nodejs:node npm:npm)

is_installed() {
  if [[ $1 == *:* ]]; then
    command -v "${1#*:}" >/dev/null
  else
    [[ $(dpkg-query --show --showformat='${db:Status-Status}' "$1" 2>/dev/null) == installed ]]
  fi
}

# Installs those of the given packages that are missing, and says so.
install_missing() {
  local entry missing=() as_root=()
  for entry in "$@"; do
    is_installed "$entry" || missing+=("${entry%%:*}")
  done
  ((${#missing[@]} > 0)) || return 0

  if ! command -v apt-get >/dev/null; then
    echo "No apt-get here, so assuming that you have the equivalents of: ${missing[*]}" >&2
    return 0
  fi
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "Packages are missing and there is no sudo. As root, run: apt-get install ${missing[*]}" >&2
      return 1
    fi
    as_root=(sudo)
  fi
  echo "Installing missing packages: ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq --yes --no-install-recommends "${missing[@]}" >&2
}

install_npm_packages() {
  # npm writes its own record after each install. A plain build installs only what the viewer needs.
  [[ node_modules/.package-lock.json -nt package-lock.json && -d node_modules/typescript ]] && return
  echo "Installing the npm packages that the tests use" >&2
  npm ci --ignore-scripts --no-audit --no-fund >&2
}
