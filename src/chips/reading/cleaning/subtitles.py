"""SRT and WebVTT subtitles: the words of the cues alone."""

import html
import re

WHAT = "the subtitles' numbers, timings and styling"

_TIME = r"(?:\d{1,3}:)?\d{1,2}:\d{1,2}(?:[,.:]\d{1,3})?"
_TIMING = re.compile(rf"\s*{_TIME} *--> *{_TIME}")
_OPENING = re.compile(rf"\s*+(?:WEBVTT|(?:.{{0,60}}\n\s*+){{0,2}}?{_TIME} *--> *{_TIME})")
_STYLING = re.compile(
    r"<rt>[^<>]*+(?:</rt>)?|</?(?:[ibusvc]|font|lang|ruby|span)\b[^<>\n]*+>|<[\d:.]++>|\{\\[^{}\n]*+\}", re.I
)
_WORD_TIMING = re.compile(r"<\d\d:[\d:.]++>")


def without_timings(text: str) -> str | None:
    if "-->" not in text or not _OPENING.match(text):
        return None
    is_vtt = text.lstrip().startswith("WEBVTT")
    # Automatic captions time each word, and show each line again above the next.
    rolling = bool(_WORD_TIMING.search(text))
    lines = text.split("\n")
    spoken: list[str] = []
    in_cue = False
    for line, following in zip(lines, [*lines[1:], ""], strict=True):
        if _TIMING.match(line):
            in_cue = True
        elif not line:
            # In WebVTT whatever stands between two cues is a comment, a style or a cue's name.
            in_cue = in_cue and not is_vtt
        elif in_cue and not (line.strip().isdigit() and _TIMING.match(following)):
            words = html.unescape(_STYLING.sub("", line)).strip()
            if words and not (rolling and spoken[-1:] == [words]):
                spoken.append(words)
    return "\n".join(spoken)
