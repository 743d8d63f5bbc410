"""Pandoc reads our equations back, and must find what it finds in the TeX."""

import re
import unicodedata

import pypandoc
import pytest
from lxml import etree

from petroreport.outputs.word.equations import equation
from petroreport.outputs.word.markup import root
from petroreport.outputs.word.writer import word_bytes
from petroreport.steps import METHODS
from petroreport.views.blocks import Equations, Paragraph
from tests.outputs.word.support import document_of, find

DECLARED = sorted({tex for step in METHODS.values() for m in step.values() for tex in m.equations})
AS_TYPED = [
    r"\mathrm{rho\_ma} = {\left(-2.5 \cdot \phi_e\right)}^{\mathrm{min}\left(1,\ T\right)}",
    r"K = {10}^{\dfrac{\sqrt{\mathrm{GR2}}}{3}}",
    r"y = \sqrt[3]{x^2} + ((a + b)\,c)^2 + \hat{z}_{i}^{2}",
]
ALIKE = str.maketrans({"∘": "°", "⋅": "·", "\u0305": "‾", "¯": "‾", "∣": "|", "\u0302": "^"})
STRUCTURE = {"mfrac", "msqrt", "mroot", "msub", "msup", "msubsup", "mover"}
LIMITS = {"munder": "msub", "munderover": "msubsup"}


def shape(node):
    """An equation's characters, and what is above, below or inside what."""
    name = LIMITS.get(name := etree.QName(node).localname, name)
    parts = [shape(child) for child in node]
    if name == "msubsup" and not parts[2]:  # a sum with no upper limit
        name, parts = ("msub", parts[:2]) if parts[1] else ("mrow", parts[:1])
    if name == "annotation":
        return ""
    if name in ("msub", "msup", "msubsup"):  # (a + b)^2 may hang on the bracket or on the whole
        return parts[0] + ("°" if parts[1] == "°" else f"<{name}:{';'.join(parts[1:])}>")
    if name in STRUCTURE:
        return f"<{name}:{';'.join(parts)}>"
    text = unicodedata.normalize("NFKC", (node.text or "").translate(ALIKE).replace("‾", "_"))
    return re.sub(r"[\s\u200b\u2061]", "", text) + "".join(parts)


def shapes(html):
    return [shape(etree.fromstring(math)) for math in re.findall("<math.*?</math>", html, re.S)]


def test_every_equation_means_the_same_in_word(tmp_path):
    every = DECLARED + AS_TYPED
    blocks = [block for tex in every for block in (Equations([tex]), Paragraph("and"))]
    (tmp_path / "a.docx").write_bytes(word_bytes(document_of(*blocks)))
    ours = pypandoc.convert_file(tmp_path / "a.docx", "html", extra_args=["--mathml"])
    source = "\n\n".join(f"$${tex}$$" for tex in every)
    theirs = pypandoc.convert_text(source, "html", "markdown", ["--mathml"])
    assert dict(zip(every, shapes(ours), strict=True)) == dict(
        zip(every, shapes(theirs), strict=True)
    )


def test_a_sum_holds_its_term_and_no_more():
    tree = etree.fromstring(root("p", equation(r"\sum_i V_i\,(a - b) + c")))
    assert "".join(find(tree, "//m:nary/m:e//m:t/text()")) == "Vi\u2009a−b"


@pytest.mark.parametrize("tex", [r"\nosuch x", r"\dfrac{a}", "a}", r"\left(a"])
def test_tex_that_is_not_understood_is_never_printed_wrongly(tex):
    with pytest.raises(ValueError):
        equation(tex)
