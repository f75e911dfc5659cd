import argparse
import os
import tempfile
from importlib import import_module
from pathlib import Path

from benchmarks.measure import hardware
from benchmarks.parts import PARTS, Given
from benchmarks.ro_stories import RoStories

_DEFAULT = ("speed", "answers")


def main() -> None:
    arguments = _arguments()
    os.environ.pop("MLFLOW_TRACKING_URI", None)
    print(hardware(), flush=True)
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        corpus = RoStories(arguments.corpus.resolve(), scratch)
        given = Given(corpus, arguments.data.resolve(), scratch, arguments.also)
        for part in map(PARTS.__getitem__, dict.fromkeys(arguments.parts)):
            run = getattr(import_module(f"benchmarks.{part.module}"), part.function)
            run(*(getattr(given, field) for field in part.takes))


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description="Run nothing else meanwhile.")
    parser.add_argument(
        "parts", nargs="*", metavar="PART", help=f"of {', '.join(PARTS)}; the first two by default"
    )
    parser.add_argument("--corpus", type=Path, default=Path("data/ro_stories"), help="the ro-stories texts")
    parser.add_argument(
        "--data", type=Path, help="the folder of the other corpora (default: the one above --corpus)"
    )
    parser.add_argument("--also", type=Path, action="append", default=[], help="another corpus for groupings")
    arguments = parser.parse_args()
    arguments.parts = arguments.parts or _DEFAULT
    arguments.data = arguments.data or arguments.corpus.parent
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"there is no part {unknown.pop()}; choose from {', '.join(PARTS)}")
    if any("corpus" in PARTS[part].takes for part in arguments.parts) and not arguments.corpus.exists():
        parser.error(
            f"{arguments.corpus} does not exist; give --corpus FOLDER (docs/corpora.md says where to get it)"
        )
    for part in arguments.parts:
        for name in PARTS[part].needs:
            if not (arguments.data / name).is_dir():
                parser.error(f"{part} needs {arguments.data / name}; give --data FOLDER")
    return arguments


if __name__ == "__main__":
    main()
