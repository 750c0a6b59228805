"""Bytes to plain text, and text to a form that can be matched."""

import codecs
import io
import re
import unicodedata

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_PLAIN = {
    **{chr(0x660 + digit): str(digit) for digit in range(10)},  # Arabic-Indic
    **{chr(0x6F0 + digit): str(digit) for digit in range(10)},  # Persian
    **{chr(ord(letter) + 0xFEE0): letter for letter in "0123456789.,-:/"},  # full width
    **dict.fromkeys("\ufeff\u200b\u200e\u200f\u061c\u202a\u202b\u202c\u066c", ""),
    **dict.fromkeys("\u00a0\u202f\u2009", " "),
    "\u066b": ".",
    "\u2212": "-",
}
_ARABIC_FORMS = str.maketrans({"ة": "ه", "ى": "ي", "ـ": None})


def decode(data: bytes) -> str:
    """Text in whatever encoding the bytes show, tidied."""
    try:
        text = data.decode(_wide_encoding(data) or "utf-8-sig")
    except UnicodeDecodeError:
        text = data.decode(_wide_encoding(data) or _code_page(data), "replace")
    return tidy(text).rstrip("\x00\x1a")


def tidy(text: str) -> str:
    """Line feeds, Western digits, and no invisible marks."""
    if "\r\r\n" in text[:10_000]:  # line ends that were converted twice
        text = text.replace("\r\r\n", "\n")
    text = io.IncrementalNewlineDecoder(None, translate=True).decode(text, final=True)
    if not text.isascii():
        for odd, plain in _PLAIN.items():
            if odd in text:
                text = text.replace(odd, plain)
    return text


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > len(data[:2000]) / 8 and min(even, odd) < max(even, odd) / 10:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _code_page(data: bytes) -> str:
    """Judge by the words alone: in a table of numbers they are too few for a general detector."""
    words = b" ".join(re.findall(rb"[A-Za-z]{0,20}[\x80-\xff]+[A-Za-z]{0,20}", data[:200_000]))
    if re.search(rb"[\x80-\xff]{3}", words):
        for page in ("cp1256", "iso8859-6", "cp720"):
            if re.search("ريخ|سرع|رياح|اتجاه|شهر", words.decode(page, "replace")):
                return page
        from charset_normalizer import from_bytes

        best = from_bytes(words).best()
        if best and not best.encoding.startswith("utf"):
            return best.encoding
    return max(
        ("cp1252", "cp850", "mac-roman"),
        key=lambda page: len(re.findall("[éèêàçãáíóúñäöü°]", words.decode(page, "replace"))),
    )


def fold(text: str) -> str:
    """Lower case without accents or vowel marks, for matching words."""
    if not text.isascii():
        letters = unicodedata.normalize("NFKD", text.replace("º", "°"))
        text = "".join(c for c in letters if not unicodedata.combining(c)).translate(_ARABIC_FORMS)
    return " ".join(text.lower().split())
