"""Text in English and Japanese at once."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

Language = Literal["en", "ja"]


@dataclass(frozen=True)
class Words:
    """Plain text in both languages. It is never read as markup."""

    en: str
    ja: str


# A bare string, such as a user's own name for something, is the same in both languages.
Text = Words | str


def say(text: Text, language: Language) -> str:
    return text if isinstance(text, str) else getattr(text, language)


COMMA = Words(", ", "、")
SPACE = Words(" ", "")


def phrase(en: str, ja: str, /, **parts: Text | int) -> Words:
    """Two templates of our own, filled with the same parts."""
    texts = {name: str(part) if isinstance(part, int) else part for name, part in parts.items()}
    return Words(
        en.format_map({name: say(text, "en") for name, text in texts.items()}),
        ja.format_map({name: say(text, "ja") for name, text in texts.items()}),
    )


def joined(texts: Iterable[Text], separator: Text = COMMA) -> Words:
    given = [text for text in texts if say(text, "en")]
    return Words(
        say(separator, "en").join(say(text, "en") for text in given),
        say(separator, "ja").join(say(text, "ja") for text in given),
    )
