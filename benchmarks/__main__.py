import argparse
import os
import tempfile
from pathlib import Path

PARTS = (
    *("speed", "answers", "style", "verification", "exploration"),
    *("plain", "groupings", "rows", "extremes", "scale", "scale-full"),
)
_DEFAULT = PARTS[:2]
_GENERATED = {"exploration", "extremes", "scale", "scale-full"}
_OTHER_CORPORA = {"style": ("pan18-train", "german-novels"), "verification": ("pan14-train", "german-novels")}


def main() -> None:
    arguments = _arguments()
    os.environ.pop("MLFLOW_TRACKING_URI", None)

    from benchmarks import answers, exploration, groupings, plain_way, rows, scale, speed, style, verification
    from benchmarks.measure import hardware
    from benchmarks.ro_stories import RoStories

    print(hardware(), flush=True)
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        corpus = RoStories(arguments.corpus.resolve(), scratch)
        parts = {
            "speed": lambda: speed.run(corpus),
            "answers": lambda: answers.run(corpus),
            "style": lambda: style.run(corpus, arguments.data.resolve()),
            "verification": lambda: verification.run(corpus, arguments.data.resolve()),
            "exploration": lambda: exploration.run(scratch),
            "plain": lambda: plain_way.run(corpus),
            "groupings": lambda: groupings.run(corpus, arguments.also),
            "rows": lambda: rows.run(corpus),
            "extremes": lambda: scale.run_extremes(scratch),
            "scale": lambda: scale.run(scratch),
            "scale-full": lambda: scale.run_full(scratch),
        }
        for part in dict.fromkeys(arguments.parts):
            parts[part]()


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
    if set(arguments.parts) - _GENERATED and not arguments.corpus.exists():
        parser.error(
            f"{arguments.corpus} does not exist; give --corpus FOLDER (docs/corpora.md says where to get it)"
        )
    for part in arguments.parts:
        for name in _OTHER_CORPORA.get(part, ()):
            if not (arguments.data / name).is_dir():
                parser.error(f"{part} needs {arguments.data / name}; give --data FOLDER")
    return arguments


if __name__ == "__main__":
    main()
