"""A run's `report.html`, and its tables as CSV and LaTeX."""

from itertools import chain

from chips.report.latex import latex_table
from chips.report.page import legible, render
from chips.report.run.cautions import typography_note
from chips.report.run.figure_files import figure_files
from chips.report.run.results import Results
from chips.report.run.sections import headline
from chips.report.run.sections.ablations import ablations
from chips.report.run.sections.audit import audit
from chips.report.run.sections.authors import authors
from chips.report.run.sections.blocks import Figure
from chips.report.run.sections.evidence import evidence
from chips.report.run.sections.provenance import provenance
from chips.report.run.sections.reliability import confidence, length
from chips.report.run.sections.reranker import reranker
from chips.report.run.sections.scores import overview, scores
from chips.report.run.sections.selection import selection
from chips.report.table import Table

# A section that yields nothing is left out.
_SECTIONS = {
    "Results": scores,
    "Authors": authors,
    "Reranker": reranker,
    "Evidence": evidence,
    "Ablations": ablations,
    "Selection": selection,
    "Length": length,
    "Confidence": confidence,
    "Audit": audit,
    "Provenance": provenance,
}


def report_files(results: Results) -> dict[str, str]:
    """The contents of each file, by its path in the run's folder."""
    sections = {title: blocks for title, section in _SECTIONS.items() if (blocks := list(section(results)))}
    first = list(overview(results))
    stamp = ""
    fields = {}
    if results.look and results.look > 1:
        stamp = f"Look {results.look} at this test set. Reason: “{results.look_reason}”."
        fields = {"look": results.look, "look_reason": results.look_reason}
    page = render(
        "run.html",
        results=results,
        outline=headline.outline(results),
        typography=typography_note(results.development.model, results.plan.typography),
        cards=headline.cards(results),
        warnings=headline.warnings(results),
        overview=first,
        sections=sections,
        stamp=stamp,
    )
    files = {"report.html": page}
    for block in chain(first, *sections.values()):
        if isinstance(block, Figure):
            files |= figure_files(block, stamp)
        table = block.table if isinstance(block, Figure) else block
        if isinstance(table, Table):
            files[f"tables/{table.name}.csv"] = legible(table.csv(fields))
            files[f"tables/{table.name}.tex"] = latex_table(table, stamp)
    return files
