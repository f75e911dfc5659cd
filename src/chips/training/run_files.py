"""Every file of a run but its model."""

from dataclasses import asdict

import yaml

from chips.audit import suggested_works
from chips.report.audit_summary import works_csv
from chips.report.run.data_files import data_files
from chips.report.run.page import report_files
from chips.report.run.results import Results
from chips.training.config import TrainConfig


def run_files(results: Results, config: TrainConfig) -> dict[str, str]:
    """The contents of each file, by its path in the run's folder."""
    return {
        **data_files(results),
        **report_files(results),
        "config.yaml": yaml.safe_dump(asdict(config), allow_unicode=True, sort_keys=False),
        "suggested_works.csv": works_csv(suggested_works(results.corpus, results.findings)),
    }
