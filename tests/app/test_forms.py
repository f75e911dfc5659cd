from importlib import import_module
from inspect import signature

import pytest

from chips.app.forms import FORMS
from chips.cli.app import function_arguments


@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
def test_every_field_is_a_key_of_the_command_and_reaches_its_function(form):
    words = [f"{place.key}=x" for place in form.places]
    words += [f"{each.key}={each.choices[-1][0] if each.choices else 2}" for each in form.settings]
    arguments = function_arguments(form.verb, words)
    keys = [*arguments, *(f"corpus.{key}" for key in arguments.get("corpus", ()))]
    assert set(keys) - {"corpus"} == {word.partition("=")[0] for word in words}
    signature(getattr(import_module(f"chips.questions.{form.verb}"), form.verb)).bind(**arguments)
