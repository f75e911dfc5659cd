"""What a reader is told when the background does not fit the case. Standard library only."""

from collections.abc import Sequence

from chips.verification.scale import figure

# The signs of `answers[].misfit`, the most telling first.
SIGNS = {
    "vocabulary": "the background is unlike both texts in its everyday words",
    "own_works": "the suspect's own writing is more alike than one author's usually is in the background",
    "subject": "the texts share more of their subject than one author's usually do in the background",
    "distinctness": "the texts stand out from the background more than its own texts usually do",
    "score": "the score is higher than that of any pair in the background",
}
REMEDY = (
    "A background of other people's texts of the same genre, period and subject as the disputed one would do "
    "better."
)


def misfit_warning(signs: Sequence[str], background_ratio: float, ratio: float) -> str:
    if ratio < background_ratio:
        effect = (
            f"The ratio was lowered from {figure(background_ratio)} to {figure(ratio)}, since "
            f"{SIGNS[signs[0]]}: another writer of such texts might score as high."
        )
    else:
        effect = f"The case lies outside what the background can validate, since {SIGNS[signs[0]]}."
        effect += " Do not rely on the ratio." if ratio > 0 else ""
    return f'{effect} The background\'s Cllr and "misled" do not hold for it. {REMEDY}'
