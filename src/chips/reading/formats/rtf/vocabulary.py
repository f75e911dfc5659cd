"""What RTF's control words and character sets mean for the text."""

CHARACTERS = dict.fromkeys(("par", "line", "sect", "page", "column", "row", "nestrow", "\n", "\r"), "\n")
CHARACTERS |= dict.fromkeys(("tab", "cell", "nestcell"), "\t")
CHARACTERS |= {"emdash": "—", "endash": "–", "bullet": "•", "~": "\xa0", "_": "-"}
CHARACTERS |= {"lquote": "‘", "rquote": "’", "ldblquote": "“", "rdblquote": "”"}
CHARACTERS |= {
    "emspace": "\u2003",
    "enspace": "\u2002",
    "qmspace": "\u2005",
    "zwj": "\u200d",
    "zwnj": "\u200c",
}

# Groups that are no part of the body. So is every group that begins with `\*`.
LEFT_OUT = {
    "colortbl",
    "stylesheet",
    "info",
    "filetbl",
    "revtbl",
    "listtable",
    "listoverridetable",
    "template",
}
LEFT_OUT |= {place + side for place in ("header", "footer") for side in ("", "l", "r", "f")}
LEFT_OUT |= {note + part for note in ("ftn", "aftn") for part in ("sep", "sepc", "cn")}
LEFT_OUT |= {"footnote", "annotation", "atnid", "atnauthor", "comment", "xe", "tc", "tcn", "txe", "rxe"}
LEFT_OUT |= {"pict", "nonshppict", "object", "shp", "shpgrp", "do", "mmath", "NeXTGraphic"}
LEFT_OUT |= {"listtext", "pntext", "pn", "pntxta", "pntxtb", "pnseclvl", "bkmkstart", "bkmkend", "generator"}
LEFT_OUT |= {"title", "author", "operator", "subject", "keywords", "doccomm", "private"}
# Hidden, deleted and moved away.
UNSEEN = ("v", "deleted", "mvf")
# Which of a run's fonts is in use.
RUNS = ("loch", "hich", "dbch", "ltrch", "rtlch")

DOCUMENT_PAGES = {"ansi": 1252, "mac": 10000, "pc": 437, "pca": 850}
# A character set that is not here, such as 1, stands for the document's code page.
CHARSETS = {0: 1252, 161: 1253, 162: 1254, 163: 1258, 177: 1255, 178: 1256, 186: 1257, 204: 1251, 238: 1250}
CHARSETS |= {128: 932, 129: 949, 130: 1361, 134: 936, 136: 950, 222: 874, 254: 437, 255: 850}
CHARSETS |= {77: 10000, 78: 932, 79: 949, 80: 936, 81: 950, 84: 10004, 85: 10006, 86: 10081}
CHARSETS |= {88: 10029, 89: 10007, 179: 1256, 180: 1256, 181: 1255}
# Older programs say it in the font's name, as in `Times New Roman Cyr`.
FONT_NAME_PAGES = {"CE": 1250, "Cyr": 1251, "Greek": 1253, "Tur": 1254, "Baltic": 1257}

_NAMED_PAGES = {0: "cp1252", 1361: "johab", 20866: "koi8_r", 65001: "utf-8", 54936: "gb18030"}
_NAMED_PAGES |= {10000: "mac_roman", 10001: "cp932", 10002: "cp950", 10003: "cp949", 10004: "mac_arabic"}
_NAMED_PAGES |= {10006: "mac_greek", 10007: "mac_cyrillic", 10008: "cp936", 10010: "mac_romanian"}
_NAMED_PAGES |= {10029: "mac_latin2", 10079: "mac_iceland", 10081: "mac_turkish"}
_NAMED_PAGES |= {28590 + part: f"iso8859_{part}" for part in range(1, 16)}


def code_page(number: int) -> str:
    """Python's name for it."""
    return _NAMED_PAGES.get(number, f"cp{number}")
