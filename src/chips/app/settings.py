"""The settings that the forms offer. Each is a key of the commands; left empty, it keeps their default."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Setting:
    """`choices` are (value, label). Without any, the value is typed."""

    key: str
    label: str
    hint: str = ""
    choices: tuple[tuple[str, str], ...] = ()


def _cleaning(key: str) -> Setting:
    return Setting(
        key,
        "What the author did not write",
        "Such as licences, page numbers and running heads.",
        (("", "Leave it out"), ("false", "Read everything")),
    )


_ENCODING_HINT = "Only if letters come out wrong: cp1250, for example."

INPUT_ENCODING = Setting("encoding", "Encoding of the disputed text", _ENCODING_HINT)
OWN_ENCODING = Setting("encoding", "Encoding of this person’s and the disputed texts", _ENCODING_HINT)

TYPOGRAPHY = Setting(
    "corpus.typography",
    "Whose are the quotation marks, dashes and spacing?",
    choices=(
        ("", "An editor’s or a printer’s, as in books and transcripts. They are ignored."),
        ("author", "The authors’ own, as in e-mails, messages and web fiction. They count as evidence."),
    ),
)

READING = (
    _cleaning("corpus.clean"),
    Setting(
        "corpus.layout",
        "Where the author’s name is",
        choices=(
            ("", "Work it out"),
            ("folders", "In the folder’s name"),
            ("names", "At the start of the file’s name"),
        ),
    ),
    Setting("corpus.author_words", "Words of a file’s name that are the author’s", "2 for Jane_Austen_Emma."),
    Setting("corpus.authors", "Only these authors", "Their names, with commas between."),
    Setting(
        "corpus.train_unattributed",
        "A name such as Unknown or Anonymous",
        choices=(("", "Means that there is no author"), ("true", "Is an author like the others")),
    ),
    Setting(
        "corpus.grouping",
        "Numbered files, such as chapters",
        choices=(
            ("", "Are judged by their names and texts"),
            ("parts", "Are parts of one work"),
            ("hyphen", "Are one work if their names are alike up to a hyphen"),
            ("none", "Are separate works"),
        ),
    ),
    Setting("corpus.encoding", "Encoding of plain text files", _ENCODING_HINT),
    Setting("corpus.author_column", "A table’s column of authors"),
    Setting("corpus.text_column", "A table’s column of texts"),
    Setting("corpus.work_column", "A table’s column of works"),
)

BOOKS = Setting(
    "corpus.merge_books",
    "Copies, and files that seem to be of one book",
    choices=(("", "Keep them apart"), ("true", "Join them into one work")),
)

JOIN = Setting(
    "join",
    "If you give several files",
    choices=(
        ("", "Each is a work of its own."),
        ("true", "They are one work’s chapters, in the order of their names."),
    ),
)

DELTA = (
    Setting("words", "How many of the most frequent words", "1000 if left empty."),
    Setting("distance", "Distance", choices=(("", "Cosine Delta"), ("burrows", "Burrows’s Delta"))),
    Setting("culling", "Culling", "Keep only words found in at least this percentage of the texts."),
    Setting("colour", "Colour by", "A column of your manifest, such as genre. The author if left empty."),
)

# Its choices are the workspace's promoted models.
MODEL = Setting("model", "Which model?")
MODEL_READING = (_cleaning("clean"), INPUT_ENCODING)
