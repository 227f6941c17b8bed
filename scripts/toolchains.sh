# shellcheck shell=bash
# What the builds for other systems need beyond Debian's packages. The other scripts source it at the top of the
# checkout, after packages.sh. All of it is kept in one folder of the user's cache, which is safe to delete.

tools=${XDG_CACHE_HOME:-$HOME/.cache}/gltf-rigcheck
library_sources=$tools/sources
emscripten_version=4.0.9
emscripten=$tools/emscripten-$emscripten_version
emscripten_root=$emscripten/lib/emscripten-$emscripten_version
version=$(sed -n 's/^project(gltf-rigcheck VERSION \([0-9.]*\).*/\1/p' CMakeLists.txt)

# Sets `systems` to those that the arguments name, or to all if there are none.
choose_systems() {
  systems=("$@")
  (($# > 0)) || systems=(linux windows npm page)
  for system in "${systems[@]}"; do
    [[ $system =~ ^(linux|windows|npm|page)$ ]] && continue
    echo "$0 takes linux, windows, npm or page, not \"$system\"" >&2
    exit 2
  done
}

# Fetches the sources of the libraries that are not only headers, from where this machine gets their packages.
fetch_library_sources() {
  [[ -d $library_sources ]] && return
  install_missing dpkg-dev
  echo "Fetching Debian's sources of Draco, fmt, PCRE2 and utf8proc into $library_sources" >&2
  local work=$library_sources.new name folder
  rm -rf "$work"
  mkdir -p "$work"/{lists/partial,cache,none}
  # The machine's own lists stay as they are. Security updates are left out, since some have no source files.
  # shellcheck disable=SC2016 # apt fills in these fields.
  apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) main' 'Identifier: Packages' 'Origin: Debian' \
    'Component: main' "Codename: $(source /etc/os-release && echo "$VERSION_CODENAME")" | sort -u >"$work/sources.list"
  if [[ ! -s $work/sources.list ]]; then
    echo "apt knows no Debian archive here. Releases are built on Debian, after \`apt-get update\`." >&2
    return 1
  fi
  local apt=(apt-get -qq -o "Dir::Etc::SourceList=$work/sources.list" -o "Dir::Etc::SourceParts=$work/none"
    -o "Dir::State::Lists=$work/lists" -o "Dir::Cache=$work/cache" -o "APT::Sandbox::User=$(id -un)")
  "${apt[@]}" update >&2
  for name in draco fmt:fmtlib pcre2 utf8proc; do
    (cd "$work/cache" && "${apt[@]}" source "${name#*:}" >/dev/null 2>"$work/log") || { cat "$work/log" >&2; return 1; }
    for folder in "$work/cache/${name#*:}"-*/; do mv "$folder" "$work/${name%:*}"; done
  done
  rm -rf "$work"/{lists,cache,none,sources.list,log} "$work/draco/testdata"
  mv "$work" "$library_sources"
}

install_emscripten() {
  local installer
  [[ -e $emscripten/.complete ]] && return
  if ! installer=$(command -v micromamba || command -v mamba || command -v conda); then
    echo "The npm package and the page need Emscripten from conda-forge. Install micromamba, mamba or conda, and run this again." >&2
    return 1
  fi
  echo "Installing Emscripten $emscripten_version from conda-forge into $emscripten" >&2
  rm -rf "$emscripten"
  "$installer" create --quiet --yes --prefix "$emscripten" --override-channels --channel conda-forge \
    "emscripten=$emscripten_version" >&2
  touch "$emscripten/.complete"
}

in_emscripten() {
  PATH=$emscripten/bin:$PATH "$@"
}

configure_wasm() {
  fetch_library_sources
  install_emscripten
  in_emscripten cmake --preset wasm --log-level=WARNING -DRIGCHECK_LIBRARY_SOURCES="$library_sources" \
    --toolchain "$emscripten_root/cmake/Modules/Platform/Emscripten.cmake" >/dev/null
}

configure_windows() {
  install_missing "${windows_packages[@]}"
  fetch_library_sources
  cmake --preset windows --log-level=WARNING -DRIGCHECK_LIBRARY_SOURCES="$library_sources" >/dev/null
}
