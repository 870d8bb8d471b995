"""Runs every example in the manual. docs/index.md says how each kind of block is run."""

import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import besselia
import headers
from blocks import blocks, commands, reason_not_to_run

ROOT = headers.ROOT
BUILD = Path(os.environ["BESSELIA_BUILD"])
PAGES = {
    str(path.relative_to(ROOT)): path.read_text()
    for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
}
NOT_CODE = {"text", "json", "csv", "math"}
COMMAND_AND_OUTPUT = r"(?m)^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)"
LOOSELY = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE

# Files that the manual takes for the reader's own, and the commands that make a stand-in.
STAND_INS = {
    "points.csv": r"printf 'x,a\n5,10\n0.5,2\n' >points.csv",
    "libport.so": "cp build/lib/libbesselia_toms831.so libport.so",
    "liboriginal.so": "cp build/lib/libbesselia_toms831.so liboriginal.so",
    "released.json": "besselia check --library libport.so && "
                     "cp besselia-report/summary.json released.json",
}


def examples(*languages):
    """Each page that has blocks in those languages, with the blocks."""
    found = {
        name: [block for block in blocks(page) if block.language in languages]
        for name, page in PAGES.items()
    }
    return {name: some for name, some in found.items() if some}


def is_excerpt(name, block):
    return re.search(r"<!-- from (\S+) -->\s*$", PAGES[name][:block.start])


def is_run_elsewhere(name, command):
    """The README repeats some slow commands of other pages."""
    others = (block for page, some in examples("sh").items() if page != name for block in some)
    return name == "README.md" and any(
        command == other.split("#")[0].strip() for block in others for other in commands(block.code)
    )


@pytest.fixture
def clone(tmp_path, monkeypatch):
    """An empty folder that looks like the top of a built clone."""
    for name in ("examples", "validation", "core", "reference"):
        (tmp_path / name).symlink_to(ROOT / name)
    (tmp_path / "build").symlink_to(BUILD)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{BUILD}/bin:{Path(sys.executable).parent}", prepend=":")
    monkeypatch.setenv("CPATH", f"{ROOT}/core/include:{ROOT}/reference/include")
    for variable in ("LIBRARY_PATH", "LD_LIBRARY_PATH"):
        monkeypatch.setenv(variable, f"{BUILD}/lib")


def run(command):
    """What a command prints. It must exit with 0, or as a comment "exits with N" says."""
    done = subprocess.run(
        ["bash", "-o", "pipefail", "-c", command],
        stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=600,
    )
    status = re.search(r"#.*exits with (\d+)", command)
    assert done.returncode == (int(status[1]) if status else 0), (
        f"{command}\n{done.stdout}{done.stderr}"
    )
    return done.stdout


def in_small_form(command):
    """With a coarse grid, and with a small rectangle in the place of whole domains."""
    sampling = r"\bbesselia (audit|check|prove|paper|vectors)\b"
    if not (found := re.search(sampling, command)) or "exits with" in command:
        return command
    command = re.sub(r" --(grid|hunt) \d+", "", command)
    options = " --grid 2"
    if found[1] == "audit" and "validation/baseline.json" in command:
        options += "" if "--domain" in command else " --domain D1"
    elif found[1] != "paper" and not re.search("--x-range|--table", command):
        command = re.sub(r" --domain \S+", "", command)
        options += " --x-range 5:5.01 --a-range 3:3.01"
    return re.sub(sampling, rf"\g<0>{options}", command)


def test_no_block_is_passed_over():
    known = NOT_CODE | {"sh", "console", "python", "cython", "c", "cpp", "fortran"}
    for name, page in PAGES.items():
        for block in blocks(page):
            assert block.language in known, f"{name}:{block.line}: name the block's language"
            for script in re.findall(r"(?m)^scripts/[\w-]+", block.code):
                assert (ROOT / script).is_file(), f"{name}:{block.line}: there is no {script}"


@pytest.mark.parametrize("name", examples("sh", "console"))
def test_commands(name, clone):
    for block in examples("sh", "console")[name]:
        if block.language == "console":
            for command, shown in re.findall(COMMAND_AND_OUTPUT, block.code):
                printed = run(command)
                assert doctest.OutputChecker().check_output(shown, printed, LOOSELY), printed
            continue
        for command in commands(block.code):
            if reason_not_to_run(command) is None and not is_run_elsewhere(name, command):
                for file, recipe in STAND_INS.items():
                    if file in command and not Path(file).exists():
                        run(in_small_form(recipe))
                run(in_small_form(command))


@pytest.mark.parametrize("name", examples("python"))
def test_python(name, clone):
    """The blocks of a page share their names. Each function test_… that they define is called."""
    names = {"my_k": besselia.kia}  # A stand-in for the reader's own function.
    for block in examples("python")[name]:
        if source := is_excerpt(name, block):
            lines = "".join(map(str.strip, (ROOT / source[1]).read_text().splitlines()))
            assert "".join(map(str.strip, block.code.splitlines())) in lines, block.code
        elif block.code.startswith(">>>"):
            test = doctest.DocTestParser().get_doctest(block.code, names, name, name, block.line)
            runner = doctest.DocTestRunner(optionflags=LOOSELY)
            assert runner.run(test, clear_globs=False).failed == 0
            names = test.globs
        else:
            exec(compile("\n" * (block.line - 1) + block.code, ROOT / name, "exec"), names)
    for key, value in list(names.items()):
        if key.startswith("test_"):
            value()


def one_program(language):
    """The examples of the pages and of the headers' comments, as the headers are slow to compile.

    Loose statements go into a function, where they see the earlier blocks of their file.
    """
    includes, functions = ["#undef NDEBUG", "#include <assert.h>"], []
    files = examples(language)
    for header, listing in headers.listings(language).items():
        includes.append(f'#include "{header}"')
        files[f"comments in {header.name}"] = [b for b in blocks(listing) if b.language == language]
    for name, some in files.items():
        loose = []
        for block in some:
            includes += re.findall(r"(?m)^#include .*", block.code)
            code = f'#line {block.line} "{name}"\n' + re.sub(r"(?m)^#include .*", "", block.code)
            (functions if "int main(" in code else loose).append(code)
        nested = "".join(f"{{\n{code}" for code in loose) + "}" * len(loose)
        functions.append(f"int main(void) {{ {nested} return 0; }}")
    named = [code.replace("int main(", f"int example_{n}(") for n, code in enumerate(functions)]
    calls = "".join(f"assert(example_{n}() == 0);\n" for n in range(len(functions)))
    return "\n".join([*includes, *named, f"int main(void) {{\n{calls}}}\n"])


def test_c(clone):
    Path("examples.c").write_text(one_program("c"))
    run("cc -std=c11 -Werror=implicit -Werror=return-type examples.c -lbesselia -lm && ./a.out")


def test_cpp(clone):
    Path("examples.cpp").write_text(one_program("cpp"))
    cache = (BUILD / "CMakeCache.txt").read_text()
    arb = " ".join(re.findall(r"(?m)^Arb_\w*LIBRARY:FILEPATH=(/.*)", cache))
    run("c++ -std=c++20 -DBESSELIA_COMPILED -Werror=return-type examples.cpp "
        f"-lbesselia_reference -lbesselia_core {arb} && ./a.out")


@pytest.mark.parametrize("name", examples("fortran"))
def test_fortran(name, clone):
    for block in examples("fortran")[name]:
        Path("example.f90").write_text(block.code)
        run("gfortran example.f90 -lbesselia_toms831 -lbesselia && ./a.out")


@pytest.mark.parametrize("name", examples("cython"))
def test_cython(name, clone):
    for block in examples("cython")[name]:
        Path("example.pyx").write_text(block.code)
        run("python3 -m Cython.Build.Cythonize -3 -i example.pyx && python3 -c 'import example'")
