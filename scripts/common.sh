# shellcheck shell=bash
# Shared by the checks that are too slow for every commit. WORK names the folder that they build in.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
work=$(realpath -m "${WORK:-$root/build/$(basename "$0")}")
valuation=$(realpath -m "${NENKIN_VALUATION:-$root/../shared/valuation-2024}")
compilers=(gcc g++ gfortran python3-dev python3-venv)
export PIP_DISABLE_PIP_VERSION_CHECK=1 NENKIN_CACHE="$work/cache"
mkdir -p "$work"

fail() {
    echo "$*" >&2
    exit 1
}

need_valuation() {
    [ -d "$valuation/inputs" ] || fail "$valuation has no inputs. Name the valuation's folder in NENKIN_VALUATION."
}

# Installs Debian's packages, unless all are there.
need_packages() {
    local as_root=() states
    states=$(dpkg-query --show --showformat '${db:Status-Status}\n' "$@" 2>&1 | sort -u) || true
    [ "$states" != installed ] || return 0
    [ "$(id -u)" = 0 ] || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "$@"
}

# Puts a virtual environment with these packages first on PATH.
use_environment() {
    [ -x "$work/venv/bin/pip" ] || python3 -m venv "$work/venv"
    export PATH="$work/venv/bin:$PATH"
    pip install --quiet "$@"
}
