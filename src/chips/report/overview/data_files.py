"""The tables and trees as files for other tools. stylo's have its names and layout."""

from collections.abc import Sequence

from chips.exploration.analysis import Analysis
from chips.exploration.stylo_tables import FREQUENCY_TABLE, table_text
from chips.exploration.texts import Frequencies, Text
from chips.exploration.trees import newick
from chips.report.overview.subject import Subject
from chips.report.spreadsheet import csv_text

_STYLO_NAMES = {"cosine": "wurzburg", "burrows": "delta"}

# A file's name, with its content and what it is for.
DataFiles = dict[str, tuple[str, str]]


def frequency_file(texts: Sequence[Text], frequencies: Frequencies) -> DataFiles:
    table = table_text(frequencies.words, [text.name for text in texts], frequencies.percentages.T)
    return {FREQUENCY_TABLE: (table, "Each word's percentage of each text, for stylo or for chips explore")}


def data_files(subject: Subject) -> DataFiles:
    analysis = subject.analysis
    names = [text.name for text in analysis.texts]
    distance = _STYLO_NAMES[analysis.settings.distance]
    network = f"consensus_{analysis.sizes[0]}-{analysis.sizes[-1]}_{distance}"
    edges = [
        (names[source], names[target], weight, "undirected") for source, target, weight in analysis.edges
    ]
    nodes = [
        (text.name, text.name, text.author, group.name)
        for text, group in zip(analysis.texts, subject.colouring.groups, strict=True)
    ]
    files = {
        f"distance_table_{analysis.words}mfw_{analysis.settings.culling}c_{distance}.txt": (
            table_text(names, names, analysis.distances),
            "Every distance, as stylo writes them",
        ),
        f"{network}_EDGES.csv": (
            csv_text(("Source", "Target", "Weight", "Type"), edges),
            "The network, for Gephi",
        ),
        f"{network}_NODES.csv": (csv_text(("Id", "Label", "Author", "Group"), nodes), "Its texts, for Gephi"),
        "dendrogram.nwk": (newick(analysis.tree, names), "The dendrogram as Newick, with branch lengths"),
        "consensus.nwk": (newick(analysis.consensus, names), "The consensus tree as Newick, with support"),
        "texts.csv": (_texts_csv(analysis), "Each text's nearest neighbours and its place on the map"),
    }
    if subject.preferences:
        files["zeta.csv"] = _zeta_csv(subject), "Each author's preferred and avoided words"
    return files


def _texts_csv(analysis: Analysis) -> str:
    header = ["file", "name", "author", "words", "marks", "component_1", "component_2"]
    for rank in range(1, analysis.neighbours.shape[1] + 1):
        header += [f"nearest_{rank}", f"distance_{rank}"]
    rows = []
    for number, text in enumerate(analysis.texts):
        row = [text.file, text.name, text.author, text.words, "; ".join(text.marks)]
        row += analysis.map.places[number].tolist()
        for other in analysis.neighbours[number]:
            row += [analysis.texts[other].file, analysis.distances[number, other].item()]
        rows.append(row)
    return csv_text(header, rows)


def _zeta_csv(subject: Subject) -> str:
    rows = [
        (each.author, marker.word, marker.zeta, marker.own, marker.others, each.segments)
        for each in subject.preferences
        for marker in (*each.preferred, *each.avoided)
    ]
    return csv_text(("author", "word", "zeta", "own_share", "others_share", "segments"), rows)
