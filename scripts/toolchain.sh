# shellcheck shell=bash
# Sourced by the other scripts. Uses the tools that the machine has, and installs the rest into .tools.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit
tools="$PWD/.tools"
export PATH="$tools/bin:$tools/conda/bin:$PATH"

has() { command -v "$1" >/dev/null; }

fail() {
  echo "estiva: $1" >&2
  exit 1
}

from_conda() {
  has micromamba || return 1
  local verb=create
  [ -d "$tools/conda" ] && verb=install
  micromamba "$verb" --yes --quiet --prefix "$tools/conda" --channel conda-forge "$@" >&2
  hash -r
}

from_apt() {
  has apt-get || return 1
  local as_root=()
  [ "$(id -u)" = 0 ] || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq && "${as_root[@]}" apt-get install -qq --yes "$@" >&2
}

has_wasm_target() {
  has rustc && [ -d "$(rustc --print target-libdir --target wasm32-unknown-unknown)" ]
}

need_page_tools() {
  has_wasm_target || { has rustup && rustup target add wasm32-unknown-unknown 2>/dev/null; } ||
    from_conda rust=1.96.0 rust-std-wasm32-unknown-unknown=1.96.0 ||
    fail "Rust for WebAssembly is missing: install rustup (https://rustup.rs) or micromamba"
  has trunk || from_conda trunk || cargo install trunk --version '^0.21' --locked --root "$tools"
  # Where this fails, Trunk downloads wasm-opt itself.
  has wasm-opt || from_conda binaryen || true

  # The generator must be the exact version of the library.
  local version
  version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
  if [ "$(wasm-bindgen --version 2>/dev/null)" != "wasm-bindgen $version" ]; then
    cargo install wasm-bindgen-cli --version "$version" --debug --no-default-features --bin wasm-bindgen --root "$tools"
    hash -r
  fi
}

need_browser_tools() {
  has npm || from_conda nodejs || fail "Node.js is missing: install version 20 or later"
  [ node_modules -nt package-lock.json ] || npm ci --no-audit --no-fund
  local name
  for name in "${CHROMIUM:-}" chromium chromium-browser google-chrome "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"; do
    CHROMIUM=$(command -v "$name") && break
  done
  if [ -z "$CHROMIUM" ]; then
    from_apt chromium || fail "no browser was found: install Chromium or Chrome, or set CHROMIUM to its path"
    CHROMIUM=$(command -v chromium)
  fi
  export CHROMIUM
}

# Runs a Trunk command on the release build, or on a quick one when ESTIVA_QUICK is set.
run_trunk() {
  need_page_tools
  local profile=(--release --cargo-profile web)
  [ -z "${ESTIVA_QUICK:-}" ] || profile=(--cargo-profile web-quick)
  # The page and its workers compare this, so that two builds never talk.
  ESTIVA_BUILD=$(find Cargo.lock src www -type f | sort | xargs cat | cksum | cut -d ' ' -f 1) \
    trunk "$1" "${profile[@]}" --skip-version-check "${@:2}"
}
