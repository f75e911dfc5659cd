"""What each question asks for, in a scholar's words."""

from dataclasses import dataclass, replace

from chips.app.settings import (
    BOOKS,
    DELTA,
    INPUT_ENCODING,
    JOIN,
    MODEL,
    MODEL_READING,
    OWN_ENCODING,
    READING,
    TYPOGRAPHY,
    Setting,
)


@dataclass(frozen=True)
class Place:
    """Where a form takes files. `key` is the command's key, and the name of their folder in the case."""

    key: str
    label: str
    hint: str
    required: bool = True

    @property
    def absence(self) -> str:
        return f"{self.label}: nothing was given. Add it below."


@dataclass(frozen=True)
class Form:
    """`verb` is the command's. `asked` are the settings in plain view; `more` are folded away."""

    verb: str
    question: str
    summary: str
    places: tuple[Place, ...]
    asked: tuple[Setting, ...]
    more: tuple[Setting, ...]

    @property
    def settings(self) -> tuple[Setting, ...]:
        return self.asked + self.more


_NAMING = (
    "Put each author’s texts in a folder with the author’s name, or name the files like Austen_Emma.docx."
)

DISPUTED = Place("input", "The disputed text", "One text or several. Each gets an answer of its own.")
BACKGROUND = Place(
    "background",
    "Other people’s texts of the same kind (optional)",
    "Ten or more, of the disputed text’s genre, by people who are not candidates. They need no names, and "
    "keep a candidate from winning by genre alone.",
    required=False,
)

_FORMS = (
    Form(
        "attribute",
        "Who wrote it?",
        "You have a disputed text, and texts by two or more candidates. See which of them it is most like, "
        "how sure that is, and why.",
        (
            Place("known", "Texts by the candidates", f"Two or more authors. {_NAMING}"),
            # Without it, the known texts that have no author are the disputed ones.
            replace(DISPUTED, required=False),
            BACKGROUND,
        ),
        (TYPOGRAPHY,),
        (*READING, BOOKS, INPUT_ENCODING),
    ),
    Form(
        "verify",
        "Did this person write it?",
        "You have a disputed text and one suspected author. Weigh the evidence for and against, "
        "by comparison with other people’s writing.",
        (
            Place("known", "Texts by this person", "One or more that are certainly theirs."),
            DISPUTED,
            Place(
                "background",
                "Texts by other people",
                "At least 4 authors with 2 texts each, and better 15 or more, of the same language, kind and "
                f"period. {_NAMING}",
            ),
        ),
        (TYPOGRAPHY,),
        (*READING, BOOKS, OWN_ENCODING),
    ),
    Form(
        "segment",
        "Who wrote which part?",
        "You have a text that may be in more than one hand. See where the hand changes, and whose each act, "
        "scene or chapter is.",
        (
            Place(
                "input",
                "The text",
                "A play, a novel or any long text, in one file or in a file for each chapter.",
            ),
            Place(
                "known",
                "Texts by the candidates, if there are any",
                f"Two or more authors. Without them, the hands are called A, B and so on. {_NAMING}",
                required=False,
            ),
            Place(
                "background",
                "Works by other people, if you have some",
                "Of the same kind, each in one hand. They show how much such works vary by themselves.",
                required=False,
            ),
        ),
        (JOIN,),
        (TYPOGRAPHY, *READING, BOOKS, INPUT_ENCODING),
    ),
    Form(
        "explore",
        "How do these texts group?",
        "You have a collection. See in trees and maps which texts are alike, and where a doubtful one falls.",
        (Place("texts", "The texts", f"{_NAMING} Texts without an author are welcome."),),
        (),
        (*DELTA, *READING),
    ),
    Form(
        "predict",
        "Ask a trained model",
        "A model that was trained and promoted in this workspace says which of its authors wrote a text.",
        (DISPUTED, BACKGROUND),
        (MODEL,),
        MODEL_READING,
    ),
)

FORMS = {form.verb: form for form in _FORMS}
