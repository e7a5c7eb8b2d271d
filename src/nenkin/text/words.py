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


def phrase(template: str, japanese: str | None = None, /, **parts: Any) -> Words:
    """An English template of our own, and its Japanese from the catalogue, filled with the same parts."""
    english = _filled(_CONTEXT.sub("", template), parts, "en")
    if japanese is not None:
        return Words(english, partial(_filled, japanese, parts, "ja"))
    return Words(english, partial(_in_japanese, template, parts))


def _in_japanese(template: str, parts: Mapping[str, Any]) -> str:
    return _filled(entries("phrases").get(template, _CONTEXT.sub("", template)), parts, "ja")


def _filled(template: str, parts: Mapping[str, Any], language: Language) -> str:
    spoken = {name: say(part, language) if isinstance(part, Words) else part for name, part in parts.items()}
    return template.format_map(spoken) if parts else template


COMMA = Words(", ", "、")
SPACE = Words(" ", "")


def joined(texts: Iterable[Text], separator: Text = COMMA) -> Words:
    given = [text for text in texts if say(text, "en")]
    return Words(_joined(given, separator, "en"), partial(_joined, given, separator, "ja"))


def _joined(texts: Sequence[Text], separator: Text, language: Language) -> str:
    return say(separator, language).join(say(text, language) for text in texts)
