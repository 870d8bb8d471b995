"""usage: bundle_wheel.py WHEEL PREFIX FOLDER

Makes a wheel that was built in a conda environment stand alone, and writes it into the folder.
`auditwheel repair` would leave out X11 and others that cairo needs and a minimal system lacks.
"""

import hashlib
import importlib
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

SYSTEM_LIBRARY = re.compile(r"ld-linux|lib(c|m|dl|rt|pthread|gcc_s)\.so")
COMPILED_IN = ["cli11", "libboost-headers", "nlohmann_json", "pybind11", "xsimd"]
# These packages leave the text of their licence to another.
TEXT_IN = {"libfreetype6": "freetype"}
# Where a package's own record is no SPDX expression, or names another licence than its text.
EXPRESSIONS = {"cairo": "LGPL-2.1-only OR MPL-1.1", "libpng": "libpng-2.0"}
# Of equal lengths, as they are replaced in place.
PRIVATE_VERSIONS = {b"\0GLIBCXX_": b"\0BESSCXX_", b"\0CXXABI_": b"\0BESABI_"}
FONTS = Path("/usr/share/fonts/truetype/dejavu")

Package = dict[str, Any]


def run(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def keep_symbols_private(binary: Path) -> None:
    """Makes GNU's "unique" symbols weak, as the loader shares those across a process. The versions
    of the C++ library's symbols get private names, so that no other copy of it can supply them."""
    unique, weak, info_offset = 10, 2, 4
    contents = bytearray(binary.read_bytes())
    with binary.open("rb") as stream:
        elf = importlib.import_module("elftools.elf.elffile").ELFFile(stream)
        table, strings = (elf.get_section_by_name(name).header for name in (".dynsym", ".dynstr"))
    for start in range(table.sh_offset, table.sh_offset + table.sh_size, table.sh_entsize):
        binding, kind = divmod(contents[start + info_offset], 16)
        contents[start + info_offset] = 16 * (weak if binding == unique else binding) + kind
    names = slice(strings.sh_offset, strings.sh_offset + strings.sh_size)
    for public, private in PRIVATE_VERSIONS.items():
        contents[names] = contents[names].replace(public, private)
    binary.write_bytes(contents)


class Bundle:
    def __init__(self, prefix: Path, folder: Path) -> None:
        records = (json.loads(path.read_text()) for path in prefix.glob("conda-meta/*.json"))
        self.prefix = prefix
        self.folder = folder
        self.packages: dict[str, Package] = {record["name"]: record for record in records}
        self.used = set(COMPILED_IN)
        folder.mkdir()

    def add_needs(self, binary: Path) -> None:
        keep_symbols_private(binary)
        for name in run("patchelf", "--print-needed", binary).split():
            if not SYSTEM_LIBRARY.match(name):
                run("patchelf", "--replace-needed", name, self.private_copy(name), binary)
        origin = "$ORIGIN/" + os.path.relpath(self.folder, binary.parent)
        run("patchelf", "--force-rpath", "--set-rpath", origin, binary)

    def private_copy(self, name: str) -> str:
        """Its name has a hash in it, so that no other library in a process is taken for it."""
        path = str((self.prefix / "lib" / name).resolve().relative_to(self.prefix))
        owner = next(package for package in self.packages.values() if path in package["files"])
        original = Path(owner["extracted_package_dir"], path)  # Without this environment's path.
        digest = hashlib.sha256(b"besselia" + original.read_bytes()).hexdigest()[:8]
        copy = self.folder / name.replace(".so", f"-{digest}.so", 1)
        if not copy.exists():
            self.used.add(owner["name"])
            shutil.copyfile(original, copy)
            run(next(self.prefix.glob("bin/*-strip")), "--strip-unneeded", copy)
            self.add_needs(copy)
            run("patchelf", "--set-soname", copy.name, copy)
        return copy.name

    def copy_licences(self, folder: Path) -> None:
        for name in self.used:
            package = self.packages[TEXT_IN.get(name, name)]
            texts = Path(package["extracted_package_dir"], "info/licenses")
            if "GCC-exception" in package["license"]:
                texts = self.prefix / "share/licenses/gcc-libs"
            shutil.copytree(texts, folder / f"{name}-{package['version']}")
        shutil.copyfile("/usr/share/common-licenses/GPL-3", folder / "GPL-3")
        shutil.copyfile("/usr/share/doc/fonts-dejavu-core/copyright", folder / "DejaVu")

    def licence(self) -> str:
        terms = {EXPRESSIONS.get(name, self.packages[name]["license"]) for name in self.used}
        others = sorted((terms | {"Bitstream-Vera"}) - {"MIT"})
        whole = " AND ".join(f"({term})" if " OR " in term else term for term in ["MIT", *others])
        spdx = importlib.import_module("packaging.licenses")
        return str(spdx.canonicalize_license_expression(whole))


def describe_licences(information: Path, licence: str) -> None:
    texts = information / "licenses"
    files = sorted(path.relative_to(texts) for path in texts.rglob("*") if path.is_file())
    head, body = (information / "METADATA").read_text().split("\n\n", 1)
    lines = [line for line in head.splitlines() if not line.startswith("License-")]
    lines += [f"License-Expression: {licence}", *(f"License-File: {file}" for file in files)]
    (information / "METADATA").write_text("\n".join(lines) + "\n\n" + body)


def main(wheel: Path, prefix: Path, folder: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        run("wheel", "unpack", "--dest", scratch, wheel)
        (tree,) = Path(scratch).iterdir()
        (information,) = tree.glob("*.dist-info")
        package = tree / "besselia"
        bundle = Bundle(prefix.resolve(), package / "lib")
        for binary in [*package.glob("*.so"), package / "bin/besselia"]:
            bundle.add_needs(binary)
        (package / "fonts").mkdir()
        for font in ["DejaVuSans.ttf", "DejaVuSans-Bold.ttf"]:
            shutil.copy(FONTS / font, package / "fonts")
        bundle.copy_licences(information / "licenses")
        describe_licences(information, bundle.licence())

        run("wheel", "pack", "--dest-dir", scratch, tree)
        (packed,) = Path(scratch).glob("*.whl")
        verdict = " ".join(run("auditwheel", "show", packed).split())
        found = re.search(r'consistent with the following platform tag: "(manylinux\w+)"', verdict)
        if found is None:
            raise SystemExit(f"auditwheel finds no manylinux tag: {verdict}")
        tagged = run("wheel", "tags", "--platform-tag", found[1], packed).strip()
        folder.mkdir(parents=True, exist_ok=True)
        print(shutil.copy(Path(scratch, tagged), folder))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
