"""Earlier messages, footers and notices as mail programs write them, and what only looks like them."""

import pytest

from benchmarks.generated_mail import mails
from benchmarks.mail import faults
from chips.reading.cleaning.mail import may_hold_another_message, without_quoted
from chips.reading.cleaning.mail_signatures import without_recurring_endings
from chips.reading.cleaning.steps import clean_text

OWN = "The barley is weighed, and I shall bring the tally at 10:30.\n\nThanks,\nAna"
EARLIER = "Has anyone weighed the barley?\nThe carter is asking."
LABELS = "To:\tAna Pop/Works/Mill@Mill\ncc:\t \nSubject:\tbarley"
NOTICE = (
    "This e-mail is the property of the Mill and may contain confidential and privileged\nmaterial for the "
    "sole use of the intended recipient(s). Any use by others is prohibited."
)


def own(text):
    kept = without_quoted(text, is_mail=True)
    return (text if kept is None else kept).strip()


@pytest.mark.parametrize(
    "heading",
    [
        f"Dan Ilie\n03/05/2001 04:40 PM\n{LABELS}",
        f"Dan Ilie @ MILL\n03/05/2001 04:40 PM\n\n{LABELS}",
        f"   \n\tMill Works Corp.\n\t\n\tFrom:  Dan Ilie          03/05/2001 04:40 PM\n\t\n\n{LABELS}",
        f"From: Dan Ilie on 03/05/2001 04:40 PM\n{LABELS}",
        f'"Ilie, Dan" <dan@example.org>@MILL \n<IMCEA-x@example.org> on 03/05/2001 \n04:40:11 PM\n{LABELS}',
        f"dan@example.org on 03/05/2001 04:40:11 PM\nPlease respond to dan@example.org\n{LABELS}",
        "\tDan Ilie\n\tSent by: Ion Rus\n\t03/05/2001 04:40 PM\n\tPlease respond to dan\n\t\t \n"
        "\t\t To: Ana Pop/Works/Mill@Mill, Ion \nRus/Works/Mill@Mill\n\t\t cc: \n\t\t Subject: barley",
        "To: Ana Pop/Works/Mill@Mill\ncc:  \n\nSubject: barley",
        "To:   Ana Pop/Works/Mill@Mill\ncc:    (bcc: Ion Rus/Works/Mill)\nFrom: Dan Ilie\nDate: 03/05/2001",
        "Dan Ilie 03/05/2001 04:40 PM \t   To: Ana Pop/Works/Mill@Mill  cc:   Subject: barley",
        "---------------------- Forwarded by Ana Pop/Works/Mill on 03/06/2001 \n09:10 AM ----------------",
        "----- Edastanud Ana Pop/Works/Mill 06.03.2001 09:10 -----",
        "|--------+------------------>\n|        |     Dan Ilie     |\n|        |     <dan@exampl  |\n"
        "|        |     e.org>       |\n|        |                  |\n|        |     03/05/2001   |\n"
        "|        |     04:40 PM     |\n|--------+------------------>\n  >-------------------------|\n"
        "  |                         |\n  |    To:   ana@example.org|\n  |    cc:                  |\n"
        "  |    Subject:   barley    |\n  >-------------------------|",
        '                    "Dan Ilie"\n                    <dan@example.        To:     <ana@example.org>\n'
        "                    org>                 cc:\n                                         Subject: x\n"
        "                    03/05/01\n                    04:40 PM",
        "Dan Ilie <dan@example.org> \n03/05/2001 04:40 PM\n\nTo\nana@example.org\ncc\n\nSubject\nbarley",
        "From:\nDan Ilie <dan@example.org>\nTo:\nAna Pop\nDate:\n03/05/2001 04:40 PM\nSubject:\nbarley",
        "Dan Ilie\n05.03.2001 16:40\nSaaja: Ana Pop/Works/Mill@Mill\nKoopia: Ion Rus\nTeema: oder",
        "Saatja: Dan Ilie\nSaadetud: 5. märts 2001 16:40\nAdressaat: Ana Pop\nTeema: RE: oder",
        "De : Dan Ilie<mailto:dan@example.org>\nEnvoyé le :lundi 5 mars 2018 16:40\nÀ : Ana\nObjet :orge",
        ">>> Dan Ilie 03/05/01 04:40PM >>>",
        '>>> "Ilie, Dan" <dan.ilie@the-old-mill.example.org> 03/05/01 \n04:40PM >>>',
        "______________________________ Reply Separator __________\nSubject: barley\nAuthor:  Dan at Mill",
        "----Original Message Follows----",
        "--------- Inline attachment follows ---------",
        "Return-Path: <dan@example.org>\nReceived: from a.example.org\n\tby b.example.org\nMessage-ID: <1@a>",
        "In a message dated 3/5/01 4:40:11 PM Central Standard Time, \ndan@example.org writes:",
        "--- Dan Ilie <dan@example.org> wrote:",
        "---- Dan Ilie wrote ----",
        "On Mon, Mar 5, 2018 at 4:40 PM, Dan Ilie <dan.ilie@the-old-mill.example.org\n> wrote:",
    ],
    ids=lambda heading: " ".join(heading.split())[:40],
)
def test_a_message_below_its_heading(heading):
    text = f"{OWN}\n\n{heading}\n\n{EARLIER}\n"
    assert own(text) == OWN


@pytest.mark.parametrize(
    "quotation",
    [
        "On Mon, Mar 5, 2018 at 4:40 PM, Dan <dan.ilie@the-old-mill.example.org\n> wrote:\n\n> Weighed?",
        "On Monday, the 5th of March 2018 at\n4:40 PM, Dan <dan@example.org> wrote:\n> Weighed?",
        "2011/4/7 Dan Ilie <dan@example.org>\n\n> Weighed?",
        "At 04:40 PM 3/5/01 -0600, you wrote:\n>Weighed?",
        "Dan Ilie wrote:\n| Weighed?\n| Or not?",
        '>>>>> "Dan" == Dan Ilie <dan@example.org> writes:\n\n    Dan> Weighed?\n    Dan> Or not?',
        "> Has anyone weighed the barley that came in on Monday, or must I ask the\ncarter\n> again?",
        "----- Original Message -----\nFrom: Dan\nTo: Ana\nSent: 5 Mar 2001 16:40\nSubject: x\n\n> Weighed?",
    ],
    ids=range(8),
)
def test_an_answer_above_or_below_a_quotation(quotation):
    assert own(f"{OWN}\n\n{quotation}\n") == own(f"{quotation}\n\n{OWN}\n") == OWN


@pytest.mark.parametrize(
    "trailer",
    [
        "-------------- next part --------------\nA non-text attachment was scrubbed...\nName: a.pdf",
        "_" * 47 + "\nMill mailing list\nMill at example.org\nhttp://example.org/mailman/listinfo/mill",
        "-" * 78 + "\nTry our tools today!\nhttp://p.sf.net/sfu/tools\n" + "_" * 47 + "\nMill mailing list\n"
        "Mill@example.org\nhttps://example.org/lists/listinfo/mill",
        "--~--~---------~--~----~------------~-------~--~----~\nYou received this message because you are "
        "subscribed to the Google Groups\nmill group.\n-~----------~----~----~----~------~----~------~--~---",
        "-" * 69 + "\nTo unsubscribe, e-mail: mill-unsubscribe@example.org",
        "[Non-text portions of this message have been removed]\n\n" + "-" * 36 + "\n\nYahoo! Groups Links",
        "_" * 65 + "\nChat with friends online, try MSN Messenger: http://messenger.msn.com",
        " - tally.xls\n <<Barley plan.doc>> \n(See attached file: plan.doc)",
        f"{'*' * 70}\n{NOTICE}\n{'*' * 70}",
    ],
    ids=range(9),
)
def test_what_lists_and_servers_add(trailer):
    assert own(f"{OWN}\n\n{trailer}\n") == OWN


def test_pgp_armour():
    signed = (
        f"-----BEGIN PGP SIGNED MESSAGE-----\nHash: SHA256\n\n- - first\n{OWN}\n"
        "-----BEGIN PGP SIGNATURE-----\n\niQEzBAEB\n=abcd\n-----END PGP SIGNATURE-----\n"
    )
    assert own(signed) == clean_text(signed).text.strip() == f"- first\n{OWN}"


def test_a_separator_that_has_lost_its_line_ends():
    flat = f"Weighed. Ana -----Original Message----- From: Dan Sent: Monday To: Ana {EARLIER}"
    assert clean_text(flat.replace("\n", " ")).text == "Weighed. Ana"


@pytest.mark.parametrize(
    "passage",
    [
        "From: Houston\nTo: Denver\nDate: 03/05/2001 04:40 PM",
        "When: Monday, March 05, 2001 4:00 PM-5:00 PM\nWhere: Room 12\nWho: Dan <dan@example.org>",
        "Dan Ilie\n12 Water Lane\nPhone: 555 010 2233\nFax: 555 010 2234\nEmail: dan@example.org",
        "Please write to dan@example.org by 3/5/2001 4:00 PM, as follows:",
        "I wrote to dan@example.org on 3/5/2001, and this is what I told him about it:",
        ">From the look of it, all is well.",
        ">>> weigh(barley)\n12",
        "To: do\n- weigh\n- tally\nSubject to the weather, that is all.",
        "The mailing list is at http://example.org/mailman/listinfo/mill if you want it.",
        "Keep this message confidential, please.",
    ],
    ids=range(10),
)
def test_the_senders_own_words_stay(passage):
    text = f"Dan,\n\n{passage}\n\n{OWN}\n"
    assert without_quoted(text, is_mail=True) is None


@pytest.mark.parametrize("doubtful", ["Dan Ilie wrote:", "To: Ana\nFrom: Dan\nSubject: barley"])
def test_a_weak_sign_cuts_nothing_and_is_warned_of(doubtful):
    text = f"{OWN}\n\n{doubtful}\n\n{EARLIER}"
    assert own(text) == text
    assert may_hold_another_message(text)
    assert not may_hold_another_message(OWN)


def test_a_signature_that_recurs():
    card = "\n\nAna Pop\nMill Works\n555 010 2233\n\nWe grind on weekdays, and never after dark.\n"
    bodies = [f"The {thing} is weighed.\n\nThanks,\nAna" for thing in ("barley", "rye", "wheat")]
    assert without_recurring_endings([body + card for body in bodies]) == [f"{b}\n" for b in bodies]


def test_copies_and_circulars_are_no_signatures():
    letter = "\n\nThe mill will stand still next week, while the lower wheel is taken out and mended. " * 2
    for texts in ([f"Dear {name},{letter}" for name in "ABC"], ["Call me.\n\nAna Pop\n555 010 2233"] * 3):
        assert without_recurring_endings(texts) == texts


def test_the_rates_on_generated_mails():
    found = [(mail.is_reply, *faults(mail)) for mail in mails(40, seed=7)]
    assert sum(keeps for _, keeps, _, _ in found) <= 0.05 * sum(is_reply for is_reply, *_ in found)
    assert sum(loses for _, _, loses, _ in found) <= 0.02 * len(found)


def test_a_very_long_rule_is_read_through():
    assert without_quoted("-" * 100_000 + "x", is_mail=True) is None
