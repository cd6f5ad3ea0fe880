"""Short hashes of a provision's wording, the same however a printer or a converter has set it."""

import hashlib
import re
import unicodedata

from .blocks import Formula, Picture, Table
from .model import Fingerprint, Provision, plain_text_of

_LENGTH = 8
_SIGNS = str.maketrans(
    dict.fromkeys("‐‒–—―−", "-")
    | dict.fromkeys("∗*·", "×")
    | dict.fromkeys("÷⁄∕", "/")
    | dict.fromkeys("[{", "(")
    | dict.fromkeys("]}", ")")
    | dict.fromkeys("“”„‘’\"'`′_^|•▪●\u00ad\u200b\ufeff", "")
)
_WORD_HYPHEN = re.compile(r"(?<=[a-z])[-‐] ?(?=[A-Za-z])")
_THOUSANDS = re.compile(r"(?<=\d)[, ](?=\d{3}(?!\d))")
_TIMES = re.compile(r"(?<![A-Za-z(])x(?![A-Za-z)])")
_LEADERS = re.compile(r"\.(?: ?\.){2,}")
_TOKEN = re.compile(r"\d+(?:\.\d+)?|[^\W\d]+|\S")


def tokens_of(wording: str) -> list[str]:
    """Words, figures and signs, without case, quotation marks, hyphenation or the grouping of thousands."""
    plain = _WORD_HYPHEN.sub("", unicodedata.normalize("NFKC", wording))
    plain = _THOUSANDS.sub("", _TIMES.sub("×", _LEADERS.sub(" ", plain)))
    return _TOKEN.findall(plain.translate(_SIGNS).casefold())


def add_fingerprints(provision: Provision) -> list[str]:
    """To it and all below it. Returns the tokens of the whole, in reading order."""
    own: list[str] = []
    whole: list[str] = []
    for item in provision.content:
        if isinstance(item, Provision):
            whole += tokens_of(item.marker) + add_fingerprints(item)
        else:
            tokens = tokens_of(plain_text_of(item))
            own += tokens
            whole += tokens
    # A fraction bar has no character, and stands in for brackets. A picture's characters come in any order.
    unbracketed = [token for token in own if token not in "()/"]
    provision.fingerprint = Fingerprint(
        _hash(own), _hash(whole), _setting(provision), _hash(unbracketed), _hash(sorted(unbracketed))
    )
    return whole


def has_same_wording(ours: Fingerprint, theirs: Fingerprint) -> bool:
    """As strictly as the two settings allow."""
    settings = {ours.setting, theirs.setting}
    if len(settings) == 2 and "picture" in settings and "" not in settings:
        return ours.unordered == theirs.unordered
    if len(settings) == 2 and "formula" in settings and ours.unbracketed and theirs.unbracketed:
        return ours.unbracketed == theirs.unbracketed
    return ours.own == theirs.own


def _setting(provision: Provision) -> str:
    kinds = set(map(type, provision.wording))
    if Picture in kinds:
        return "picture"
    if Formula in kinds or any(span.kind == "math" for text in provision.texts for span in text.spans):
        return "formula"
    return "table" if Table in kinds else ""


def _hash(tokens: list[str]) -> str:
    # Spaces come and go between letters, but "1 5" is not "15".
    joined = "".join(f"<{token}>" if token[0].isdigit() else token for token in tokens)
    return hashlib.sha256(joined.encode()).hexdigest()[:_LENGTH]
