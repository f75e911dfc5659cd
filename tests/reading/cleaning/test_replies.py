import pytest

from chips.reading.cleaning.steps import clean_text

OWN = "Dear Dan,\n\nThe mill has stood still since March 2020\nand nobody minds.\n\nAna"
QUOTED = "> Is the mill\n> still turning?\n>\n>> It was.\n"
EARLIER = "\nIs the mill still turning?\n"


def own(text):
    cleaned = clean_text(text)
    assert "quoted messages" in cleaned.remarks[0]
    return cleaned.text.strip()


@pytest.mark.parametrize(
    "introduction",
    [
        "On Mon, 1 Mar 2021, Dan <dan@example.org> wrote:",
        "On Mon, Mar 1, 2021 at 10:00 AM Dan Pop <dan@example.org>\nwrote:\n",
        "On Mon, Mar 1, 2021 at 10:00 AM Dan Pop <\ndan@example.org> wrote:",
        "On 01/03/21, Dan wrote:",
        "Dan Pop wrote:",
        "On Monday, Dan wrote:",
        "Quoting Dan Pop <dan@example.org>:",
        "Dan Pop <dan@example.org> writes:",
        "> On Mar 1, 2021, at 10:00, Dan wrote:\n>",
        "Am 01.03.2021 um 10:00 schrieb Dan Pop:",
        "Le lun. 1 mars 2021 à 10:00, Dan <dan@example.org> a\nécrit\xa0:",
        "El 1/3/21 a las 10:00, Dan escribió:",
        "În lun., 1 mar. 2021 la 10:00, Dan a scris:",
        "W dniu 1.03.2021 o 10:00, Dan pisze:",
        "пн, 1 мар. 2021 г. в 10:00, Dan <dan@example.org>:",
        "2021年3月1日(月) 10:00 Dan <dan@example.org>:",
        "Dan 于2021年3月1日周一 上午10:00写道：",
    ],
)
def test_a_reply_in_any_language(introduction):
    assert own(f"{OWN}\n\n{introduction}\n{QUOTED}") == OWN
    assert own(f"{introduction}\n{QUOTED}\n{OWN}") == OWN


def test_answers_between_quotations_stay():
    text = "On 1 Mar 2021, Dan wrote:\n> Does it turn?\nNo.\n> Why?\nHere is why:\n> Rain?\nDrought."
    assert own(text) == "No.\nHere is why:\nDrought."


@pytest.mark.parametrize(
    "heading",
    [
        "-----Original Message-----\nFrom: Dan\nSent: Monday\nTo: Ana\nSubject: Mill",
        "________________________________\nFrom: Dan <dan@example.org>\nSent: 1 March\nSubject: Mill",
        "From: Dan Pop\nSent: Monday, March 1, 2021 10:00 AM\nTo: Ana; Ion;\n Maria\nSubject: RE: Mill",
        "*Von:* Dan\n*Gesendet:* Montag, 1. März 2021 10:00\n*An:* Ana\n*Betreff:* Mühle",
        "De\xa0: Dan\nEnvoyé\xa0: lundi 1 mars 2021 10:00\nÀ\xa0: Ana\nObjet\xa0: Moulin",
        "发件人: Dan\n发送时间: 2021年3月1日 10:00\n收件人: Ana\n主题: 磨坊",
        "-------- Mesaj original --------",
        "---- On Mon, 01 Mar 2021 10:00:00 +0200 Dan <dan@example.org> wrote ----",
        "  On Mon, Mar 1, 2021 at 10:00, Dan<dan@example.org> wrote:   Dear Ana,",
        "---------- Forwarded message ---------\nFrom: Dan <dan@example.org>",
        "On Mon, 1 Mar 2021 at 10:00, Dan <dan@example.org> wrote:",
    ],
)
def test_an_earlier_message_without_marks(heading):
    assert own(f"{OWN}\n\n{heading}\n{EARLIER}") == OWN


def test_a_mail_saved_as_text_loses_its_own_headers():
    headers = "From: Ana <ana@example.org>\nSent: 2 March 2021 9:00\nTo: Dan\nSubject: RE: Mill\n"
    assert own(f"{headers}\n{OWN}\n\n{headers}{EARLIER}") == OWN


@pytest.mark.parametrize(
    "signature",
    [
        "-- \nAna Pop\nThe Mill",
        "--\nAna Pop\nana@example.org",
        "Sent from my iPhone",
        "Sent from my Samsung Galaxy smartphone.",
        "Von meinem iPad gesendet",
        "Trimis de pe iPhone-ul meu",
        "Get Outlook for Android",
    ],
)
def test_signatures(signature):
    assert own(f"{OWN}\n\n{signature}\n") == OWN
    assert own(f"{OWN}\n\n{signature}\n\nOn 1 Mar 2021, Dan wrote:\n{QUOTED}") == OWN


def test_a_signature_below_the_quotation():
    assert own(f"{OWN}\n\nOn 1 Mar 2021, Dan wrote:\n{QUOTED}\n--\nAna Pop") == OWN


STORY_IN_MAILS = "".join(
    f"From: ana@example.org\nTo: dan@example.org\nSubject: {subject}\n\n{OWN}\n\n" for subject in "ABC"
)


@pytest.mark.parametrize(
    "text",
    [
        "He came in.\n> Is the mill turning?\n> No, said she.\nHe left.\n",
        "He came in and said:\n> Is the mill turning?\n",
        "He took the slate.\nHe wrote:\n> Is the mill turning?\nShe nodded.\n",
        "Then Mary wrote:\n> Is the mill turning?\nHe nodded.\n",
        "At 10:30 she asked:\n> Is the mill turning?\n",
        "Er kam.\n»Dreht sich die Mühle?«\n»Nein.«\n",
        "On 1 March 1862, the miller wrote:\nThe mill stands still.\nHe was right.\n",
        "The first verse.\n--\nThe second verse.\n",
        "The first scene.\n-- \nThe second scene.\n",
        "MEMORANDUM\nFrom: The miller\nDate: 1 March 1862\nSubject: Flour\n\nThere is none.\n",
        "It was a lie.\nSent from my iPhone, it said, but he had none.\n",
        "In 1999 he wrote:\n> Come home.\n> I will, she said.\n",
        "She was cross.\nGet your Android off my table.\n",
        "It read:\nFrom: dan@example.org\nTo: Ana\nSubject: Mill\n\nCome.\nShe went.\n",
        STORY_IN_MAILS,
        "A long novel. " * 2000 + "\nFrom: dan@example.org\nDate: Monday\nSubject: Mill\n\nCome.\n",
    ],
    ids=range(16),
)
def test_other_texts_keep_everything(text):
    assert (clean_text(text).text, clean_text(text).remarks) == (text, ())


def test_a_quotation_that_nothing_introduces_is_kept_with_a_warning():
    text = f"> The mill has\n> stood still\n> since March.\n{OWN}"
    cleaned = clean_text(text)
    assert cleaned.text == text
    assert "may quote someone else" in cleaned.remarks[0]
