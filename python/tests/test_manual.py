"""Runs the manual's Python, and holds it to the output that the manual shows."""

import ast
import doctest
import json
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "docs/tutorial.md"])
def test_the_examples_print_what_the_page_shows(page):
    text = "\n".join(re.findall(r"^```pycon\n(.*?)^```", (ROOT / page).read_text(), re.MULTILINE | re.DOTALL))
    examples = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
    failed, tried = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE).run(examples)
    assert failed == 0 < tried


def rounded(text):
    """Without times, which vary, and without the digits that may differ between processors."""
    text = re.sub(r"[\d.,]+ [µm]?s\b", "", text)
    return re.sub(r"\d+\.\d+(e[-+]\d+)?", lambda number: f"{float(number[0]):.{0 if number[1] else 5}e}", text).split()


def test_the_notebook_gives_the_output_that_it_holds(capsys):
    names = {}
    cells = [cell for cell in json.loads((ROOT / "docs/tutorial.ipynb").read_text())["cells"] if cell["cell_type"] == "code"]
    assert len(cells) > 5
    for cell in cells:
        code = ast.parse("".join(cell["source"]))
        last = ast.Expression(code.body.pop().value) if isinstance(code.body[-1], ast.Expr) else None
        exec(compile(code, "cell", "exec"), names)
        value = last and eval(compile(last, "cell", "eval"), names)
        shown = capsys.readouterr().out + ("" if value is None else repr(value))
        kept = [output.get("text") or output["data"]["text/plain"] for output in cell["outputs"] if output.get("name") != "stderr"]
        assert rounded(shown) == rounded("".join(map("".join, kept)))
