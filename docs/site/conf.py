"""Sphinx's settings for the manual. scripts/docs runs it.

The pages are plain Markdown. What only a site needs is added here as they are read.
"""

import importlib
import inspect
import re
import shutil
from pathlib import Path
from typing import Any

import blocks
import headers

DOCS = Path(__file__).parents[1]
PACKAGE = importlib.import_module("besselia")
KATEX = Path("/usr/share/javascript/katex")
DECLARATION = r"```{code-block} \1\n:class: declaration\n:force:\n"

# The order of the pages. One that fits several parts goes to the last, and one that is named
# stands where it is named.
CONTENTS = {
    "First steps": ["first-steps", "glossary"],
    "The three jobs": ["audit", "ports", "faults", "release"],
    "The functions": [
        "families/kl", "families/*", "cylinder", "zeros", "certified", "families/suite",
    ],
    "Gallery": ["gallery/maass-form", "gallery/kontorovich-lebedev", "gallery/*"],
    "Reference": ["python", "api", "command-line", "formats", "performance", "reference/*"],
    "Methods and proofs": [
        "methods", "references", "proof", "families/*-methods", "families/*-references",
        "certified-bounds", "architecture",
    ],
}

project = "besselia"
version = release = PACKAGE.__version__
extensions = ["myst_parser", "sphinx.ext.autodoc"]
source_suffix = {".md": "markdown"}
highlight_language = "none"
smartquotes = False
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 4
myst_update_mathjax = False

default_role = "literal"
autodoc_member_order = "bysource"
autodoc_typehints = "none"
toc_object_entries_show_parents = "hide"

html_theme = "furo"
html_title = f"besselia {release}"
html_show_copyright = False
html_copy_source = False
html_static_path = ["static"]
html_css_files = ["katex/katex.min.css", "manual.css"]
html_js_files = ["katex/katex.min.js"]
mathjax_path = "typeset.js"  # KaTeX takes MathJax's place.
mathjax_options = {"defer": "defer"}


def table_of_contents() -> str:
    homes: dict[str, str] = {}
    for caption, patterns in CONTENTS.items():
        for pattern in patterns:
            for path in sorted(DOCS.glob(f"{pattern}.md"), key=lambda path: path.stem):
                page = str(path.relative_to(DOCS).with_suffix(""))
                if "*" not in pattern:
                    homes.pop(page, None)
                homes[page] = caption
    return "".join(
        f"\n```{{toctree}}\n:hidden:\n:caption: {caption}\n\n"
        + "".join(f"{page}\n" for page, home in homes.items() if home == caption)
        + "```\n"
        for caption in CONTENTS
    )


def python_listing() -> str:
    lines = [".. automodule:: besselia"]
    for is_of_kind, directive in (
        (inspect.isroutine, ".. autofunction:: {}"),
        (inspect.isclass, ".. autoclass:: {}\n   :members:\n   :undoc-members:"),
    ):
        names = [name for name in sorted(PACKAGE.__all__) if is_of_kind(getattr(PACKAGE, name))]
        lines += [directive.format(f"besselia.{name}") for name in names]
    return "\n```{eval-rst}\n" + "\n\n".join(lines) + "\n```\n"


def as_plain_text(app: Any, kind: str, name: str, item: Any, _: Any, lines: list[str]) -> None:
    """In a docstring, |a| is a modulus and * a product. An indented paragraph is set as typed."""
    paragraphs = "\n".join(lines).split("\n\n")
    for i, text in enumerate(paragraphs):
        if text.startswith("  "):
            paragraphs[i] = f"::\n\n{text}"
        elif not text.startswith(">>>"):
            text = re.sub(r"(`[^`]*`)|[|*]", lambda found: found[1] or f"\\{found[0]}", text)
            paragraphs[i] = re.sub(r"_\{(.*?)\}", r"\\ :sub:`\1`\\ ", text)
    lines[:] = "\n\n".join(paragraphs).split("\n")


def with_notes(page: str) -> str:
    """Says under a block of commands why some are not run when the manual is tested."""
    for block in reversed(list(blocks.blocks(page))):
        commands = blocks.commands(block.code) if block.language == "sh" else []
        if reasons := dict.fromkeys(filter(None, map(blocks.reason_not_to_run, commands))):
            note = f'<p class="not-run">Not run with the examples: {"; ".join(reasons)}.</p>'
            page = f"{page[:block.end]}\n\n{note}\n\n{page[block.end:]}"
    return page


def complete_page(app: Any, name: str, source: list[str]) -> None:
    source[0] = with_notes(source[0])
    if name == "index":
        source[0] += table_of_contents()
    elif name == "reference/python":
        source[0] += python_listing()
    elif name.startswith("reference/"):
        listing = "".join(headers.listings(Path(name).name).values())
        source[0] += "\n" + re.sub(r"```(\w+)-declaration", DECLARATION, listing)
    elif script := re.search(r"\]\((\.\./\.\./examples/gallery/\w+\.py)\)", source[0]):
        source[0] += f"\n## The whole script\n\n```{{literalinclude}} {script[1]}\n"
        source[0] += ":language: python\n```\n"


def copy_katex(app: Any) -> None:
    shutil.copytree(
        KATEX,
        Path(app.outdir, "_static/katex"),
        ignore=shutil.ignore_patterns("contrib", "katex.js", "*.mjs", "*.ttf", "*.woff"),
        dirs_exist_ok=True,
    )


def setup(app: Any) -> None:
    app.connect("builder-inited", copy_katex)
    app.connect("autodoc-process-docstring", as_plain_text)
    app.connect("source-read", complete_page)
