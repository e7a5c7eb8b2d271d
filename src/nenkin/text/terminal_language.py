"""The language of what the command line prints. Nothing that is stored depends on it."""

from typing import Any

from nenkin.text.messages import translate_message
from nenkin.text.words import Language, Text, phrase, say

_language: Language = "en"


def set_terminal_language(language: Language) -> None:
    global _language
    _language = language


def terminal_language() -> Language:
    return _language


def local(template: str, /, **parts: Any) -> str:
    """A `phrase` in the terminal's language."""
    return say(phrase(template, **parts), _language)


def local_text(text: Text) -> str:
    return say(text, _language)


def local_message(text: str) -> str:
    """A finished English message, such as an error, in the terminal's language."""
    return translate_message(text, _language)
