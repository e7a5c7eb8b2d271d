"""Text in English and Japanese at once."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import Any, Literal

from nenkin.text.catalogue import entries

Language = Literal["en", "ja"]

# In "axis|Year", the word before the bar tells apart two meanings of the same English. It is not shown.
_CONTEXT = re.compile(r"^[a-z ]+\|")


class Words:
    """Plain text in both languages. It is never read as markup. The Japanese may be made on first use."""

    __slots__ = ("_ja", "en")

    def __init__(self, en: str, ja: str | Callable[[], str]) -> None:
        self.en, self._ja = en, ja

    @property
    def ja(self) -> str:
        if not isinstance(self._ja, str):
            self._ja = self._ja()
        return self._ja

    def lower(self) -> "Words":
        """For a heading that is put inside a sentence."""
        return Words(self.en.lower(), self._ja)

    def __eq__(self, other: object) -> bool:
        """The English decides, so that a comparison does not load the catalogue."""
        return isinstance(other, Words) and self.en == other.en

    def __hash__(self) -> int:
        return hash(self.en)

    def __repr__(self) -> str:
        return f"Words({self.en!r})"


# A bare string, such as a user's own name for something, is the same in both languages.
Text = Words | str


def say(text: Text, language: Language) -> str:
    return text if isinstance(text, str) else getattr(text, language)


def phrase(template: str, /, **parts: Any) -> Words:
    """An English template of our own, and its Japanese from the catalogue, filled with the same parts."""
    english = _CONTEXT.sub("", template)
    if parts:
        english = english.format_map(_spoken(parts, "en"))
    return Words(english, partial(_in_japanese, template, parts))


def _in_japanese(template: str, parts: Mapping[str, Any]) -> str:
    japanese = entries("phrases").get(template, _CONTEXT.sub("", template))
    return fill_japanese(japanese, _spoken(parts, "ja")) if parts else japanese


def _spoken(parts: Mapping[str, Any], language: Language) -> dict[str, Any]:
    return {name: say(part, language) if isinstance(part, Words) else part for name, part in parts.items()}


def fill_japanese(template: str, parts: Mapping[str, Any]) -> str:
    """A space sets off a Latin part from the Japanese around it. Beside any other part it is left out."""
    for name, part in parts.items():
        if isinstance(part, str) and not part[:1].isascii():
            template = re.sub(rf"(?<=[^ -~]) (?=\{{{name}\}})", "", template)
        if isinstance(part, str) and not (part and part[-1].isascii()):
            template = re.sub(rf"(?<=\{{{name}\}}) (?=[^ -~])", "", template)
    return template.format_map(parts)


COMMA = Words(", ", "、")
SPACE = Words(" ", "")


def joined(texts: Iterable[Text], separator: Text = COMMA) -> Words:
    given = [text for text in texts if say(text, "en")]
    return Words(_joined(given, separator, "en"), partial(_joined, given, separator, "ja"))


def _joined(texts: Sequence[Text], separator: Text, language: Language) -> str:
    return say(separator, language).join(say(text, language) for text in texts)
