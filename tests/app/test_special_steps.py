"""The page can turn on a special step by answering only what it is asked."""

import pytest


@pytest.mark.parametrize(
    ("step", "method", "answers", "name", "value"),
    [
        ("toc", "passey", {"rt_baseline": "2", "lom": "9", "dt_baseline": "95"}, "dt_baseline", 95),
        (
            "fluid_substitution",
            "gassmann",
            {"to": "sw: 1", "k_hydrocarbon": "0.9", "rho_hydrocarbon": "0.8"},
            "k_hydrocarbon",
            0.9,
        ),
    ],
)
def test_a_value_that_the_refusal_names_is_asked_for(tune, step, method, answers, name, value):
    tuner = tune()
    tuner.do("method", step="elastic", value="moduli")

    def answers_to(message):
        return {x["name"]: answers.get(x["name"], "") for x in message["ask"]["fields"]}

    first = tuner.ask("method", step=step, value=method)
    second = tuner.ask("method", step=step, value=method, given=answers_to(first))
    tuner.do("method", step=step, value=method, given=answers_to(second))
    assert tuner.used("Oil", step, name) == value
