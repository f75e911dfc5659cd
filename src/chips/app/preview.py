"""Reads a case's texts as its question will, for the user to check before it runs."""

from dataclasses import asdict
from typing import Any

from chips.app.command import Arguments
from chips.app.forms import DISPUTED
from chips.app.parts import Part, corpus_part, frequency_table_part, texts_part, works_part
from chips.audit import audit_corpus, clean_collection, regroup_numbered
from chips.corpus.config import CorpusConfig, SplitConfig
from chips.corpus.load import load_candidates
from chips.corpus.named import corpus_config
from chips.corpus.records import Corpus
from chips.errors import ChipsError
from chips.questions.answered import read_disputed
from chips.questions.background import read_background
from chips.reading.disputed import InputText, read_inputs
from chips.reading.encodings.decoding import alphabet_of
from chips.report.audit_warnings import Advice
from chips.segmentation.work import in_natural_order
from chips.text.normalise import Normalisation
from chips.training.console import Console


def preview(verb: str, arguments: Arguments, console: Console) -> dict[str, Any]:
    """By the key of each place of the form."""
    read = {
        "attribute": _attribute,
        "verify": _verify,
        "segment": _segment,
        "explore": _explore,
        "predict": _predict,
    }[verb]
    return {key: asdict(part) for key, part in read(arguments, console).items()}


def _attribute(arguments: Arguments, console: Console) -> dict[str, Part]:
    config = corpus_config(arguments["known"], arguments.get("corpus"))
    known = regroup_numbered(load_candidates(config))
    alphabet = alphabet_of(document.text for document in known.documents)
    if "input" in arguments:
        inputs, findings = read_disputed(
            arguments["input"],
            known.normalisation,
            alphabet,
            arguments.get("encoding"),
            config.clean,
            console,
        )
    elif known.unattributed:
        inputs = [InputText(document.file, document.text) for document in known.unattributed]
        findings = []
    else:
        raise ChipsError(DISPUTED.absence)
    parts = {"known": _known_part(known, config), "input": texts_part(inputs, findings)}
    return parts | _background(arguments, known.normalisation, alphabet, config.clean, console)


def _known_part(known: Corpus, config: CorpusConfig) -> Part:
    from chips.training.material import prepare, regrouped

    audited = audit_corpus(known)
    unsplit = SplitConfig(test=0)
    material = prepare(regrouped(known, audited, config, unsplit), audited, config, unsplit, 0, folds=False)
    advice = Advice.on_known_texts(material.findings, answers_follow=False)
    return corpus_part(material.corpus, material.findings, advice)


def _segment(arguments: Arguments, console: Console) -> dict[str, Part]:
    from chips.questions.segment import read_material

    known, background, corpus, encoding = map(arguments.get, ("known", "background", "corpus", "encoding"))
    material = read_material(arguments["input"], known, background, corpus, encoding, console)
    inputs = in_natural_order(material.inputs) if arguments.get("join") else material.inputs
    parts = {"input": texts_part(inputs, material.findings)}
    if material.candidates:
        parts["known"] = _known_part(material.candidates, material.config)
    if material.background:
        parts["background"] = texts_part(material.background)
    return parts


def _background(
    arguments: Arguments, normalisation: Normalisation, alphabet: str, clean: bool, console: Console
) -> dict[str, Part]:
    if not arguments.get("background"):
        return {}
    texts = read_background(arguments["background"], normalisation, alphabet, clean, console)
    return {"background": texts_part(texts)}


def _verify(arguments: Arguments, console: Console) -> dict[str, Part]:
    from chips.verification.material import read_material

    keys = ("known", "input", "background", "corpus", "encoding")
    material = read_material(**{key: arguments[key] for key in keys if key in arguments})
    background = material.background
    if shortfall := background.shortfall():
        raise ChipsError(shortfall)
    works = [(work.author, len(work.text)) for work in background.works]
    # The material does not say which side a skipped file is from.
    _, of_known = read_inputs(
        arguments["known"], background.normalisation, arguments.get("encoding"), clean=material.config.clean
    )
    of_input = [finding for finding in material.skipped if finding not in of_known]
    return {
        "known": texts_part(material.cases[0].known, of_known),
        "input": texts_part([case.disputed for case in material.cases], of_input),
        "background": works_part(works, material.findings, background.warnings),
    }


def _explore(arguments: Arguments, console: Console) -> dict[str, Part]:
    from chips.exploration.collection import Collection, read_texts

    read = read_texts(corpus_config(arguments["texts"], arguments.get("corpus")))
    if isinstance(read, Collection):
        return {"texts": frequency_table_part([text.author for text in read.texts], read.findings)}
    corpus = clean_collection(read)
    return {"texts": corpus_part(corpus, [*corpus.findings, *audit_corpus(corpus)])}


def _predict(arguments: Arguments, console: Console) -> dict[str, Part]:
    from chips.tracking.registry.loading import load

    writing = load(arguments["model"], arguments["workspace"]).writing
    clean = arguments.get("clean", True)
    inputs, findings = read_disputed(
        arguments["input"], writing.normalisation, writing.alphabet, arguments.get("encoding"), clean, console
    )
    background = _background(arguments, writing.normalisation, writing.alphabet, clean, console)
    return {"input": texts_part(inputs, findings), **background}
