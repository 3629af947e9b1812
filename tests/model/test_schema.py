import json

import pytest
import yaml
from jsonschema import Draft202012Validator

from desk import ANNOUNCEMENT, ROOT, correction, event, monep

SCHEMA = json.loads((ROOT / "docs/event.schema.json").read_bytes())


class EditorLoader(yaml.SafeLoader):
    """Editors read YAML 1.2, where a date is a string."""


EditorLoader.add_constructor("tag:yaml.org,2002:timestamp", EditorLoader.construct_yaml_str)


def test_the_schema_in_the_docs_is_that_of_the_model():
    assert json.loads(monep(ROOT, "schema").out) == SCHEMA, "run: monep schema > docs/event.schema.json"
    Draft202012Validator.check_schema(SCHEMA)


@pytest.mark.parametrize("path", sorted((ROOT / "events").rglob("*.yaml")), ids=lambda path: path.stem)
def test_an_editor_accepts_each_shipped_event(path):
    Draft202012Validator(SCHEMA).validate(yaml.load(path.read_bytes(), EditorLoader))


@pytest.mark.parametrize(
    "faulty",
    [
        event(stirkes=[1]),
        event(currency=None),
        event(action={"kind": "split", "held_shares": 2}),
        event(notices=[ANNOUNCEMENT, correction({"result": {"cum_prise": 1}})]),
    ],
)
def test_an_editor_flags_a_wrong_key(faulty):
    assert Draft202012Validator(SCHEMA).is_valid(event())
    assert not Draft202012Validator(SCHEMA).is_valid(faulty)
