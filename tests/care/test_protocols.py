"""The PDU codec against an independent decoder, and the AT parser against any cutting and chatter."""

import unicodedata
from contextlib import suppress
from datetime import UTC, datetime
from io import StringIO

import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from smspdudecoder.fields import SMSDeliver, SMSSubmit

from homebox.care.modem import pdu
from homebox.care.modem.at import AtParser, Line, Notice, Prompt, Reply
from homebox.care.modem.inbox import Inbox, contact_of
from homebox.simulator.modem_sms import read_submit, write_deliver, write_report
from homebox.texts import FOLDER
from tests.support.care import ANNA, BEN

OK_PDU = "00040C9144770009103200006221022143000002CF25"
REPORT_PDU = "00062A0C91447700091032622102214300006221022143500000"
SENT = datetime(2026, 12, 20, 12, 34, tzinfo=UTC)
GSM_TEXTS = st.text("abcXYZ 019@£$_ÄÖÜäöüß¿§\n€[]{}~^|\\", min_size=1, max_size=400)
ANY_TEXTS = st.text("aß „–“Жかな😀👍", min_size=1, max_size=200)


def test_known_vectors():
    assert pdu.encode(ANNA, "Help", 0) == [pdu.Submit("0021000C91447700091032000004C8321B0E", 17)]
    assert pdu.decode(OK_PDU) == pdu.Deliver(ANNA, "OK", SENT.timestamp())
    assert pdu.decode(OK_PDU.replace("43000002", "43000A02")).sent_epoch_s == SENT.timestamp() + 5 * 3600
    assert [pdu.decode(REPORT_PDU[:-2] + status).delivered for status in ("00", "21", "41")] == [True, None, False]
    assert pdu.decode(write_report(ANNA, 42, True)) == pdu.decode(REPORT_PDU) == pdu.Report(42, True)


@given(GSM_TEXTS | ANY_TEXTS, st.sampled_from([ANNA, "+4915112345678"]))
@example("a" * 152 + "€" + "b" * 20, ANNA)
@example("Ж" * 66 + "😀" * 5, ANNA)
def test_what_we_send_is_read_by_two_other_decoders(text, number):
    parts = pdu.encode(number, text, 300)
    decoded = [SMSSubmit.decode(StringIO(part.hex)) for part in parts]
    # After an escaped character such as €, smspdudecoder takes seven bits of padding for an @.
    assert "".join(sms["user_data"]["data"] for sms in decoded) in (
        text,
        text + "@" * bool(set(text) & set("€[]{}~^|\\")),
    )
    assert {"+" + sms["recipient"]["number"] for sms in decoded} == {number}
    assert "".join(read_submit(part.hex, part.length).text for part in parts) == text


@pytest.mark.parametrize(
    ("text", "parts"),
    [("ü" * 160, 1), ("ü" * 161, 2), ("€" * 81, 2), ("a" * 307, 3), ("–" * 70, 1), ("–" * 71, 2), ("–" * 135, 3)],
)
def test_parts(text, parts):
    assert len(pdu.encode(ANNA, unicodedata.normalize("NFD", text), 0)) == parts


@given(GSM_TEXTS | ANY_TEXTS.filter(lambda text: max(text) < "\U00010000"))
def test_what_we_receive_is_read_as_the_independent_decoder_reads_it(text):
    pdus = write_deliver(ANNA, text, SENT, 7)
    assert "".join(SMSDeliver.decode(StringIO(part))["user_data"]["data"] for part in pdus) == text
    messages, places = Inbox().sort(dict(enumerate(reversed(pdus))), 0)
    assert messages == [pdu.Deliver(ANNA, text, SENT.timestamp())] and len(places) == len(pdus)


def test_half_a_long_reply_waits_and_then_shows_its_gap():
    inbox, stored = Inbox(), {1: write_deliver(ANNA, "OK" + " " * 160 + "but not today", SENT, 7)[0]}
    assert inbox.sort(stored, 0) == ([], [])
    assert "missing" in inbox.sort(stored, 61)[0][0].text


@given(st.sampled_from([OK_PDU, REPORT_PDU, write_deliver(ANNA, "Ж" * 80, SENT, 1)[1]]), st.binary(max_size=2))
def test_a_damaged_pdu_is_read_or_refused_and_nothing_else(whole, noise):
    for at in range(0, len(whole), 2):
        for damaged in (
            whole[: at + 1],
            whole[:at],
            whole[:at] + noise.hex() + whole[at + 2 :],
        ):
            with suppress(pdu.PduError):
                assert isinstance(pdu.decode(damaged), pdu.Deliver | pdu.Report)


@pytest.mark.parametrize("number", ["112", "+44 77", ANNA + ";\rATD112", ANNA + "\n", "+٤٤٧٧٠٠٩"])
def test_only_a_plain_international_number_is_dialled(number):
    with pytest.raises(ValueError, match="no international"):
        pdu.checked_number(number)


def test_senders():
    assert {contact_of(sender, [BEN, ANNA]) for sender in (ANNA, ANNA[1:], "00" + ANNA[1:], "07700900123")} == {ANNA}
    assert {contact_of(sender, [ANNA]) for sender in ("+497700900123", "900123", "0900123", f"name:{ANNA}", "")} == {
        None
    }


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*/alarm.ftl")) + sorted(FOLDER.glob("*/fault.ftl")))
def test_our_sms_keep_to_the_gsm_alphabet(path):
    lines = [line for line in path.read_text().splitlines() if line.startswith(("alarm-sms", "alarm-event", "fault-"))]
    assert lines and all(len(pdu.encode(ANNA, line[:120], 0) + pdu.encode(ANNA, line[-120:], 0)) == 2 for line in lines)


NOTICES = st.sampled_from(
    [
        *map(Line, ["RING", "NO CARRIER", '+CMTI: "SM",3', "+CREG: 1", "VOICE CALL: END: 000012", "+DTMF:1"]),
        Line("+CDS: 25", REPORT_PDU),
        Line("+CMT: ,21", OK_PDU),
    ]
)


@given(
    st.lists(st.lists(NOTICES, max_size=2), min_size=5, max_size=5),
    st.sampled_from(["\r\n", "\r\r\n", "\r"]),
    st.sampled_from(["OK", "ERROR", "+CMS ERROR: 321"]),
    st.integers(1, 80),
)
def test_a_reply_survives_any_chatter_and_any_cutting(chatter, end, final, size):
    reply = ["+CMGL: 1,0,,21", OK_PDU, "+CMGL: 2,0,,25", REPORT_PDU, final]
    stream = "".join(
        "".join(f"{end}{notice.text}{end}{notice.pdu}{end}" for notice in notices) + line + end
        for notices, line in zip(chatter, reply, strict=True)
    ).encode()
    parser = AtParser()
    parser.expect("AT+CMGL=4")
    events = [event for at in range(0, len(stream), size) for event in parser.feed(stream[at : at + size])]
    assert events == [
        *(Notice(notice) for notices in chatter for notice in notices),
        Reply((Line(reply[0], OK_PDU), Line(reply[2], REPORT_PDU)), None if final == "OK" else final),
    ]


@given(st.binary(max_size=3000))
def test_the_parser_finds_its_footing_after_noise(noise):
    parser = AtParser()
    parser.expect("AT+CSQ")
    parser.feed(noise + b"\r\n")
    parser.expect("AT+CMGS=17")
    assert parser.feed(b"\r\nRING\r\n\r\n> ") == [Notice(Line("RING")), Prompt()]
    assert parser.feed(b"\r\n+CMGS: 42\r\n\r\nOK\r\n") == [Reply((Line("+CMGS: 42"),), None)]
