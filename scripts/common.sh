# shellcheck shell=bash
# Shared by the scripts: finds the tree, installs what is missing, and builds.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cores=$(getconf _NPROCESSORS_ONLN)

# shellcheck disable=SC2034  # The scripts that source this file choose among these.
{
  build_packages=(g++ cmake ninja-build pkg-config libflint-arb-dev libmpfr-dev libboost-dev
    libcli11-dev nlohmann-json3-dev libfmt-dev libtbb-dev libcairo2-dev libpng-dev libxsimd-dev
    fonts-dejavu-core)
  test_packages=(git libgtest-dev libgmock-dev libbenchmark-dev clang gfortran python3-dev pybind11-dev
    python3-numpy python3-pytest python3-mpmath python3-pandas python3-xarray python3-selenium
    python3-numba python3-scipy python3-sympy python3-dask cython3 chromium chromium-driver locales)
  # The same as build_packages, under the names that conda-forge gives them.
  conda_packages=(cmake ninja pkg-config libflint libboost-devel cli11 nlohmann_json fmt tbb-devel
    cairo libpng fontconfig freetype expat zlib xorg-xorgproto xsimd)
  # Debian's own Python, which is the one that sees those packages.
  test_options=(-DBESSELIA_TESTS=ON -DBESSELIA_PYTHON=ON)
  [[ ! -e /etc/debian_version ]] || test_options+=(-DPython_EXECUTABLE=/usr/bin/python3)
}

say() { printf '%s\n' "$*" >&2; }

is_installed() { [[ $(dpkg-query -W -f='${db:Status-Status}' "$1" 2>/dev/null) == installed ]]; }

# Installs those of the Debian packages that are missing. Elsewhere it only lists them.
install_packages() {
  if ! command -v apt-get >/dev/null; then
    say "There is no apt here. Install your system's equivalents of these, if the build misses any:"
    say "  $*"
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    # From FLINT 3 on, Arb is part of libflint-dev.
    [[ $package == libflint-arb-dev && -e /usr/include/flint/arb.h ]] && continue
    is_installed "$package" || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0

  say "Installing: ${missing[*]}"
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      say "That needs root, and there is no sudo. As root, run: apt-get install ${missing[*]}"
      return 1
    fi
    as_root=(sudo)
  fi
  as_root+=(flock /var/lib/dpkg) # Scripts that run side by side take turns.
  "${as_root[@]}" apt-get update -qq >&2 || say "The package lists could not be updated; trying anyway."
  if [[ -z $(apt-cache madison libflint-arb-dev) ]]; then
    missing=("${missing[@]/libflint-arb-dev/libflint-dev}")
  fi
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# python_tools PACKAGE...: installs them from PyPI, in the environment $tools.
tools=$root/build-release/tools
python_tools() {
  install_packages python3-venv ca-certificates
  [[ -x $tools/bin/pip ]] || "$(PATH=/usr/bin:$PATH command -v python3)" -m venv "$tools"
  "$tools/bin/pip" install --quiet "$@" >&2
}

# conda_env FOLDER PACKAGE...: the newest of those packages that conda-forge has.
conda_env() {
  python_tools py-rattler
  "$tools/bin/python" "$root/scripts/package/conda_env.py" "$@"
}

# earlier_tree REVISION: prints the folder into which it has unpacked that revision.
earlier_tree() {
  local folder
  folder=$root/build-release/$(git -C "$root" rev-parse --verify "$1^{commit}") || return
  mkdir -p "$folder"
  git -C "$root" archive "$1" | tar --extract --directory "$folder" && printf '%s\n' "$folder"
}

# bare_debian FOLDER: a minimal system of this one's release. That needs root.
bare_debian() {
  install_packages debootstrap
  # shellcheck source=/dev/null
  debootstrap --variant=minbase "$(source /etc/os-release && echo "$VERSION_CODENAME")" "$1" >/dev/null
}

# configure FOLDER [CMAKE OPTION...]
configure() {
  local folder=$1 generator=()
  shift
  if [[ ! -e $folder/CMakeCache.txt ]] && command -v ninja >/dev/null; then
    generator=(-G Ninja)
  fi
  cmake -S "$root" -B "$folder" "${generator[@]}" --log-level=WARNING "$@" >&2
}

# build FOLDER [TARGET...]
build() {
  cmake --build "$1" --parallel "$cores" --target "${2:-all}" "${@:3}" >&2
}

# build_and_run COMMAND [ARGUMENT...]: sets everything up, and becomes the besselia program.
build_and_run() {
  # Status 1 means that a claim fails, so trouble in the set-up must not borrow it.
  if ! { install_packages "${build_packages[@]}" && configure "$root/build" &&
    build "$root/build" besselia besselia_c besselia_toms831; }; then
    say "besselia could not be built; nothing was run."
    exit 2
  fi
  exec "$root/build/bin/besselia" "$@"
}
