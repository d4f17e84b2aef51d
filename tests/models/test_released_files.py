"""Files and links, as each release saved them, still open."""

import json
from pathlib import Path

import pytest

import wildbounds
from models.core.scenario.files import from_file

RELEASED = Path(__file__).parents[1] / "released"
FILES = sorted(path for path in RELEASED.glob("*.json") if path.stem != "d4652cf-marks")


def holds(found, saved):
    """Whether all that was saved is there. A later release may add inputs, or keys to a record."""
    if isinstance(saved, dict):
        return all(key in found and holds(found[key], value) for key, value in saved.items())
    if isinstance(saved, list):
        return len(found) == len(saved) and all(map(holds, found, saved))
    return found == saved


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_released_files_and_links_open_whole(path):
    """A link leaves out defaults, so this also stops a default from changing."""
    saved = json.loads(path.read_text(encoding="utf-8"))
    link = path.with_suffix(".link").read_text(encoding="utf-8").strip()
    assert holds(wildbounds.load(link).inputs, saved["inputs"])
    opened = from_file(path.read_bytes()).document()
    assert holds(opened["inputs"], saved["inputs"])
    assert holds(opened.get("pinned", []), saved.get("pinned", []))


@pytest.mark.parametrize("model", ["city", "counts", "goats"])
def test_a_released_plans_reviews_reach_its_results(model):
    path = RELEASED / f"d4652cf-{model}-reviewed.json"
    reviews = json.loads(path.read_text(encoding="utf-8"))["inputs"]["adopted"]["reviews"]
    progress = wildbounds.load(path).results["progress"]["counts"]
    saved = [count for review in reviews for count in review["counts"]]
    assert saved and sorted(point["count"] for point in progress) == sorted(saved)
