"""How many candidates are many, and how many are too many."""

from chips.errors import ChipsError

# Past this, `style` is tested on a sample of the works, and what it keeps of each author is sparse.
MANY_AUTHORS = 100
MOST_AUTHORS = 10_000


def require_few_enough(authors: int) -> None:
    if authors > MOST_AUTHORS:
        raise ChipsError(
            f"The known texts have {authors:,} authors, and the limit is {MOST_AUTHORS:,}. Check that "
            "corpus.author_column names the authors. Then corpus.min_works=5 leaves out those with few "
            "texts, and corpus.authors keeps those that you name."
        )
