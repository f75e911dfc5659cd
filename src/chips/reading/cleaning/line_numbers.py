"""The numbers that an editor sets beside every fifth or tenth line of verse."""

import re
from itertools import pairwise

WHAT = "the numbers of the verse's lines"

_AT_THE_END = re.compile(r"  (?<=\S  ) *+\[?(\d{0,4}[05])\]? *$", re.M)
_AFTER_A_TAB = re.compile(r"\t(?<=\S\t)\t*+(\d{0,4}[05]) *$", re.M)
_AT_THE_START = re.compile(r"\n *+(\d{0,4}[05])(?:  +|\t+)(?=\S)")
_FEWEST_STEPS = 2


def without_line_numbers(text: str) -> str | None:
    for number, rest in ((_AT_THE_END, ""), (_AFTER_A_TAB, ""), (_AT_THE_START, "\n")):
        found = list(number.finditer(text))
        steps = sum(_counts_lines(text, first, second) for first, second in pairwise(found))
        # The count starts again with each poem.
        if steps >= max(_FEWEST_STEPS, len(found) / 2):
            return number.sub(rest, text)
    return None


def _counts_lines(text: str, first: re.Match[str], second: re.Match[str]) -> bool:
    """Headings, speakers and lines that were too long come on top. A table's rows count nothing."""
    step = int(second[1]) - int(first[1])
    if step not in (5, 10):
        return False
    lines = [line for line in text[first.end(1) : second.end(1)].split("\n")[1:] if line.strip()]
    ends = [line.strip()[end] for line in lines[:-1] for end in (0, -1)]
    return step <= len(lines) <= 2 * step and sum(map(str.isdigit, ends)) < 2
