"""Short texts and the files that hold them."""

import io
import zipfile
from xml.sax.saxutils import escape

from chips.corpus.config import CorpusConfig
from chips.corpus.load import load_corpus
from chips.reading.disputed import read_inputs
from chips.text.normalise import Normalisation
from tests.generated import prose

ROMANIAN = (
    "Într-o dimineață, morarul și-a încărcat căruța cu făină și a pornit spre târg.\n"
    "Știa că drumul e lung, dar nu se grăbea: „Țin minte fiecare piatră”, zicea el.\n"
    "Când a ajuns la pod, apa crescuse atât de mult încât a fost nevoit să aștepte până seara.\n"
    "Acasă îl așteptau trei copii și o pisică bătrână, care dormea toată ziua lângă sobă.\n"
)
FRENCH = (
    "Dès l’aube, le meunier chargea sa charrette et s’en alla vers la forêt, où l’attendait sa sœur.\n"
    "« Ça ne sera pas long », répétait-il à qui voulait l’entendre, près de la rivière gelée.\n"
)
TURKISH = "Değirmenci sabah erkenden şehre doğru yola çıktı ve akşama kadar bir köprünün başında bekledi.\n"
GREEK = "Ο μυλωνάς φόρτωσε το κάρο του με αλεύρι και ξεκίνησε για την πόλη πριν βγει ο ήλιος.\n"
RUSSIAN = "Мельник нагрузил телегу мукой и поехал в город, но на мосту ему пришлось ждать до вечера.\n"
CHINESE = "天还没有亮，磨坊主人就把面粉装上了车，一个人往城里去了。他在桥上等到晚上，河水才退下去。\n"
HEBREW = "הטוחן העמיס את העגלה בקמח ונסע אל העיר, אבל על הגשר חיכה עד הערב.\n"
POLISH = "Młynarz załadował wóz mąką i ruszył do miasta, choć wiedział, że most się zawalił w środę.\n"
CZECH = "Mlynář naložil vůz moukou a vydal se do města, ale na mostě musel čekat až do večera.\n"
GERMAN = "Der Müller belud früh den Wagen und fuhr über die große Brücke, ehe die Krähen erwachten.\n"
ENGLISH = "The miller—never a patient man—loaded his cart and said, “That’s all of it.”\n"

WORKS = [(author, title) for author in ("Alba", "Brad") for title in ("Moara", "Podul", "Seara")]
TEXTS = {(author, title): prose(author, title, 600) for author, title in WORKS}
FLAT = {f"{author}_{title}.txt": text for (author, title), text in TEXTS.items()}
WORD = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"


def with_cedillas(text):
    return text.translate(str.maketrans("șțȘȚ", "şţŞŢ"))


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder


def zipped(files):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return stream.getvalue()


def tei(body, author="Alba", title="Moara", around="{}"):
    header = f"<titleStmt><title>{title}</title><author>{author}</author></titleStmt>"
    text = around.format(f"<body>{body}</body>")
    return (
        f'<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc>{header}</fileDesc></teiHeader>'
        f"<text>{text}</text></TEI>"
    )


def paragraphs(text, form="<p>{}</p>"):
    return "\n".join(form.format(escape(line)) for line in text.splitlines())


def docx(body, **parts):
    document = f'<w:document xmlns:w="{WORD}"><w:body>{body}</w:body></w:document>'
    return zipped({"word/document.xml": document} | {f"word/{name}.xml": xml for name, xml in parts.items()})


def load(path, **keys):
    return load_corpus(CorpusConfig(path=str(path), **keys))


def contents(corpus):
    return {(d.author, d.title): d.text for d in corpus.documents}


def found(corpus, kind):
    return [finding for finding in corpus.findings if finding.kind == kind]


def read_one(folder, name, content, romanian=True, **options):
    """(the text or None, everything said about it)."""
    texts, findings = read_inputs(write(folder, {name: content}) / name, Normalisation(romanian), **options)
    said = [warning for text in texts for warning in text.warnings] + [f.message for f in findings]
    return (texts[0].text if texts else None), " ".join(said)
