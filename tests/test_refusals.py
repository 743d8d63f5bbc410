"""Refusals are codes with values, and every code has its words in every language."""

import ast
import pickle
import tomllib
from pathlib import Path
from string import Formatter

import pytest

from petroreport.messages.errors import refuse, suggest
from petroreport.messages.language import TEXT_FOLDER, flattened, languages
from petroreport.messages.phrases import refusal_texts
from tests.support import ROOT

# Which argument is the code, in each call that takes one.
CODE_ARGUMENT = {"refuse": 1, "Problem": 1, "problems.add": 1, "unavailable": 0, "phrase": 0}


def placeholders(text):
    return {name for _, name, *_ in Formatter().parse(text) if name}


def name_of(node):
    if isinstance(node, ast.Attribute):
        return f"{name_of(node.value)}.{node.attr}"
    return getattr(node, "id", "")


def calls_with_a_code():
    """The key of each call's texts, and the names of the values that it gives."""
    for path in (ROOT / "petroreport").rglob("*.py"):
        for call in ast.walk(ast.parse(path.read_text("utf-8"))):
            if not isinstance(call, ast.Call):
                continue
            called = name_of(call.func)
            kind = next((name for name in CODE_ARGUMENT if called.endswith(name)), None)
            if kind is None or len(call.args) <= CODE_ARGUMENT[kind]:
                continue
            code = call.args[CODE_ARGUMENT[kind]]
            assert not isinstance(code, ast.JoinedStr), f"{path}:{call.lineno} needs a literal code"
            if isinstance(code, ast.Constant):
                yield f"phrase.{code.value}" if kind == "phrase" else code.value, names_given(call)


def names_given(call):
    """None if they are not written out in the call."""
    last = call.args[-1]
    if isinstance(last, ast.Dict):
        return {key.value for key in last.keys}
    names = {keyword.arg for keyword in call.keywords}
    return None if None in names or not isinstance(last, ast.Constant) else names


def test_every_code_has_its_texts_and_their_values_and_no_text_is_unused():
    texts, used = refusal_texts("en"), set()
    for code, given in calls_with_a_code():
        keys = [code] if code.startswith("phrase.") else [f"{code}.message", f"{code}.fix"]
        assert keys[0] in texts, code
        wanted = set().union(*(placeholders(texts.get(key, "")) for key in keys))
        assert given is None or wanted <= given, code
        used.update(keys)
    assert texts.keys() - used == set()


@pytest.mark.parametrize("language", languages())
def test_each_language_has_each_text_once_with_the_placeholders_of_english(language):
    files = (TEXT_FOLDER / language / "refusals").glob("*.toml")
    texts = [entry for file in files for entry in flattened(tomllib.loads(file.read_text("utf-8")))]
    found = [(key, placeholders(text)) for key, text in sorted(texts)]
    assert found == [(key, placeholders(text)) for key, text in sorted(refusal_texts("en").items())]


def test_a_refusal_crosses_processes_and_users_text_stays_text():
    fix = suggest("{sand", ["{sand}", "shale"])
    error = refuse(Path("well.yaml"), "own_words", message="{0} {fix}", fix=fix)
    copy = pickle.loads(pickle.dumps(error))
    assert str(copy) == "well.yaml: {0} {fix}. Did you mean '{sand}'?"
    assert copy.problems[0].fix_in("es") == "¿Quiso decir '{sand}'?"
