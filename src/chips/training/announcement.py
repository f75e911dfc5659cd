"""What a training says before any long work: what was read, and what will become of the test."""

from chips.report.audit_warnings import Advice, Reading
from chips.tracking.ledger.entries import Ledger, Permission, Request
from chips.training.console import Console
from chips.training.material import Material


def announce_corpus(material: Material, console: Console, reading: Reading = Reading.AS_TYPED) -> None:
    split = material.split
    parts = (split.train, split.validation, split.test)
    counts = " / ".join(str(len({document.work for document in part})) for part in parts)
    authors = len({document.author for document in split.development})
    console.say(f"{material.corpus.name}: {authors} authors; {counts} works to train / validate / test.")
    Advice.on(material.findings, reading).tell(console)


def announce_test(ledger: Ledger, request: Request, enabled: bool, console: Console) -> Permission:
    """Spends no look."""
    if not request.texts:
        return Permission(None, notes=("No works are held out (split.test=0), so there is no test.",))
    if not enabled:
        note = "The test stays closed and no look is spent; test.enabled=true opens it."
        return Permission(None, notes=(note,))
    permission = ledger.foresee(request)
    for note in permission.notes:
        console.warn(note)
    return permission
