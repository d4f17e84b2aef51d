"""A page names an input by its label. Python and the command line use its name."""

import json
import re

import pytest

from app import server
from components.text.language import language, speaking
from components.web.faults import described, explained
from models.core.inputs import InputError
from models.core.registry import MODEL_NAMES, find_model
from models.core.scenario import from_query
from models.core.scenario.files import from_file
from tests.web.client import client_of


def refusal(**document):
    with pytest.raises(InputError) as raised:
        from_file(json.dumps({"format": 1, "model": "city"} | document).encode())
    return raised.value


@pytest.mark.parametrize("name", MODEL_NAMES)
def test_each_input_is_named_by_its_label_in_a_link_a_file_and_an_option(name):
    model = find_model(name)
    for key in model.inputs.model_fields:
        bad = {key: {"a": 1}}
        in_file = refusal(model=name, inputs=bad)
        in_option = refusal(model=name, pinned=[{"name": "A", "inputs": bad}])
        twice = from_query(model, {key: ["1", "2"]})[1]
        assert f"{key}: " in str(in_file) and f"{key}: " in str(in_option)
        for text in (explained(in_file), explained(in_option), described(twice)):
            assert text.count(model.inputs.about(key).label) == 1, text
            assert not re.search(rf"(^|[.,] )({key}|pinned): |_", text.partition(" must be ")[0])


def test_a_conflict_is_told_under_labels_in_the_readers_language():
    city = find_model("city")
    problems = from_query(city, {"unmanaged": "100"})[1]
    assert described(problems).startswith(f"{city.inputs.about('unmanaged').label}: Today's")
    with speaking(language("fr")):
        assert not re.search("unmanaged|Today|Birds", described(problems))


def test_a_links_unknown_parameter_is_named_as_it_was_typed():
    text = described(from_query(find_model("city"), {"celing": "1"})[1])
    assert text == "celing: This model has no such input. Did you mean ceiling?"


@pytest.mark.parametrize(
    ("document", "opening"),
    [
        ({"format": 2}, "This release reads"),
        ({"model": "dodo"}, "Model: It must be"),
        ({"inputs": 1}, "Inputs: It must be"),
        ({"pinned": 1}, "Pinned options: It must be"),
        ({"version": 1}, "Version: It must be"),
        ({"other": 1}, "'other' is not part"),
    ],
)
def test_a_files_parts_have_labels_or_none(document, opening):
    assert explained(refusal(**document)).startswith(opening)


def test_a_plan_that_cannot_be_adopted_shows_no_key():
    answer = client_of(server, "culling", max_cull_share=0.05).fire("do-adopt", {"name": "adopt"})
    assert "Nothing was adopted. There is none to adopt." in answer["message"]["data"]


def test_a_dialogs_field_keeps_its_label():
    assert described({"Birds counted": "It must be a number."}).startswith("Birds counted: It")
