"""Finds the variables and types that a C or C++ file declares, and how far each can be seen."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from nenkin.port.c.outline import BASIC_TYPES, QUALIFIERS, TAGS, outline
from nenkin.port.c.tokens import CLOSING, FILES_CACHED, OPENING, Token, closing, text_at

_NOT_TYPES = frozenset(
    "return else do goto case sizeof new delete throw using namespace if for while switch break continue "  # noqa: SIM905
    "operator template public private protected".split()
)
_IDLE_WORDS = (QUALIFIERS - {"auto"}) | {"typedef", "constexpr", "typename", "mutable"}


class Declaration(NamedTuple):
    name: Token
    type: list[Token]  # With the body of a structure, if it stands here.
    is_pointer: bool
    block: int  # The offset of the bracket that holds the declaration, or -1.
    end: int  # The offset at which it goes out of sight.


def statement_end(code: Sequence[Token], index: int) -> int:
    """The index of the last token of the statement that begins here."""
    word = text_at(code, index)
    if word in ("for", "while", "switch", "if"):
        last = statement_end(code, closing(code, index + 1) + 1)
        return statement_end(code, last + 2) if word == "if" and text_at(code, last + 1) == "else" else last
    if word == "do":
        index = statement_end(code, index + 1) + 1
    while index < len(code) - 1 and code[index].text != ";":
        index = closing(code, index) if code[index].text in OPENING else index
        if word == "{":
            break
        index += 1
    return min(index, len(code) - 1)


@lru_cache(maxsize=FILES_CACHED)
def declarations(text: str) -> dict[str, list[Declaration]]:
    """The declarations of each name. The tag of a structure is listed as `struct name`."""
    code = outline(text).code
    found: dict[str, list[Declaration]] = defaultdict(list)
    variables: set[str] = set()
    brackets: list[int] = []
    ends: dict[int, int] = {-1: len(text)}
    for index, token in enumerate(code):
        before, bracket = text_at(code, index - 1), brackets[-1] if brackets else -1
        in_list = text_at(code, bracket) == "("
        may_begin = before in ("", ";", "{", "}", ":", ")") or (in_list and before in "(,")
        if may_begin and token.kind == "name" and token.text not in variables:
            is_parameter = in_list and text_at(code, bracket - 1) != "for"
            for key, name, words, is_pointer in _declared(code, index, is_parameter):
                if bracket not in ends:
                    ends[bracket] = code[_end_of_sight(code, bracket)].end
                block = code[bracket].start if brackets else -1
                found[key].append(Declaration(name, words, is_pointer, block, ends[bracket]))
                if token.text != "typedef":
                    variables.add(key)
        if token.text in OPENING:
            brackets.append(index)
        elif token.text in CLOSING and brackets:
            brackets.pop()
    return dict(found)


def _end_of_sight(code: list[Token], bracket: int) -> int:
    """What round brackets declare is seen in the statement or the function's body that follows them."""
    last = closing(code, bracket)
    if code[bracket].text != "(":
        return last
    if text_at(code, bracket - 1) in ("for", "while", "if", "switch"):
        return statement_end(code, bracket - 1)
    body = next((index for index in range(last, len(code)) if code[index].text in ";{"), last)
    return closing(code, body) if code[body].text == "{" else last


def _declared(
    code: list[Token], index: int, only_one: bool
) -> Iterator[tuple[str, Token, list[Token], bool]]:
    start, has_type = index, False
    while index < len(code) and code[index].kind == "name" and code[index].text not in _NOT_TYPES:
        word = code[index].text
        if word in TAGS:
            tag = index + 1
            index += text_at(code, tag) != "{"
            if text_at(code, index + 1) == "{":
                index = closing(code, index + 1)
                yield f"struct {code[tag].text}", code[tag], code[start : index + 1], False
        elif word not in BASIC_TYPES and word not in _IDLE_WORDS:
            if has_type:
                break
            index = _end_of_type_name(code, index)
        has_type |= word not in _IDLE_WORDS
        index += 1
    words = code[start:index]
    while has_type and index < len(code):
        first = index
        while text_at(code, index) in ("*", "&", "&&", "const"):
            index += 1
        if text_at(code, index + 1) not in tuple("[;,=():{") or code[index].kind != "name":
            return
        yield code[index].text, code[index], words, text_at(code, first) == "*"
        while index < len(code) and code[index].text not in (",", ";", ")", "}"):
            if code[index].text == "{" and code[index - 1].text != "=":
                return
            index = closing(code, index) + 1 if code[index].text in OPENING else index + 1
        if only_one or text_at(code, index) != ",":
            return
        index += 1


def _end_of_type_name(code: list[Token], index: int) -> int:
    """The last token of a name such as std::vector<long>::iterator."""
    depth = 0
    for last in range(index, len(code)):
        depth += (code[last].text == "<") - (code[last].text == ">")
        if code[last].text in (";", "{", ")", "=", "&&"):
            break
        if depth == 0 and code[last].text != "::" and text_at(code, last + 1) not in ("::", "<"):
            return last
    return index


def visible(text: str, name: Token) -> Declaration | None:
    """The declaration in the same file to which a name refers where it stands."""
    candidates = declarations(text).get(name.text, [])
    return next((each for each in reversed(candidates) if each.name.start <= name.start < each.end), None)
