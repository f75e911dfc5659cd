"""The tutorial runs as it is written, and comes to what it says."""

import re
import shlex
from pathlib import Path

from tests.commands import call

TUTORIAL = Path(__file__).parents[2] / "docs" / "tutorial.md"


def test_each_step_gives_what_the_tutorial_says(workspace, monkeypatch, capsys):
    monkeypatch.chdir(workspace.path)
    names, printed = {}, {}
    for language, block in re.findall(
        r"^```(python|sh)\n(.*?)^```", TUTORIAL.read_text("utf-8"), re.M | re.S
    ):
        if language == "python":
            exec(block, names)
        else:
            for _, verb, *keys in map(shlex.split, block.splitlines()):
                printed[verb] = call(verb, *keys).succeeded().out

    assert "7 authors, 32 works" in printed["audit"]
    assert "No findings" in printed["audit"]
    assert re.search(r"first.txt +James Madison .* yes ", printed["attribute"])
    assert re.search(r"second.txt .* NO ", printed["attribute"])
    assert re.search(r"first.txt .* support for the same author", printed["verify"])
    assert not re.search(r"second.txt .* support for the same author", printed["verify"])
    assert re.search(r"^0 +1[12],\d+ +James Madison", printed["segment"], re.M)
    assert "Nearest-neighbour accuracy: 0.9" in printed["explore"]
    assert re.search(r"^style .* 7/7 ", printed["train"], re.M)
    assert re.search(r"first.txt +James Madison", printed["predict"])
    for page in ("answer.html", "verdict.html", "joint.html", "overview/index.html"):
        assert Path(page).stat().st_size
    assert capsys.readouterr().out.splitlines().count("James Madison") == 2
    assert names["trained"]["test_look"] == 1
    assert names["trained"]["lock"] == workspace.metrics()[0]["lock"]
