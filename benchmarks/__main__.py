import argparse
import os
import tempfile
from pathlib import Path

PARTS = ("speed", "plain", "answers", "groupings", "extremes", "scale")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description="Run nothing else meanwhile.")
    parser.add_argument(
        "parts", nargs="*", metavar="PART", help=f"of {', '.join(PARTS)}; the first three by default"
    )
    parser.add_argument("--corpus", type=Path, default=Path("data/ro_stories"), help="the ro-stories texts")
    parser.add_argument("--also", type=Path, action="append", default=[], help="another corpus for groupings")
    arguments = parser.parse_args()
    parts = arguments.parts or PARTS[:3]
    if unknown := set(parts) - set(PARTS):
        parser.error(f"there is no part {unknown.pop()}; choose from {', '.join(PARTS)}")
    if set(parts) - {"extremes", "scale"} and not arguments.corpus.exists():
        parser.error(
            f"{arguments.corpus} does not exist; give --corpus FOLDER (docs/corpora.md says where to get it)"
        )
    os.environ.pop("MLFLOW_TRACKING_URI", None)

    from benchmarks import answers, groupings, plain_way, scale, speed
    from benchmarks.measure import hardware
    from benchmarks.ro_stories import RoStories

    print(hardware(), flush=True)
    with tempfile.TemporaryDirectory() as folder:
        corpus = RoStories(arguments.corpus.resolve(), Path(folder))
        for name, part in (("speed", speed), ("plain", plain_way), ("answers", answers)):
            if name in parts:
                part.run(corpus)
        if "groupings" in parts:
            groupings.run(corpus, arguments.also)
        if "extremes" in parts:
            scale.run_extremes(Path(folder))
        if "scale" in parts:
            scale.run(Path(folder))


if __name__ == "__main__":
    main()
