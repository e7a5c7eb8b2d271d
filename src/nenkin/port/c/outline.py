"""Lists what a C or C++ file defines and declares, old-style (K&R) definitions included."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from nenkin.port.c.tokens import (
    CLOSING,
    FILES_CACHED,
    OPENING,
    Token,
    arguments,
    closing,
    code_of,
    significant,
    text_at,
)

BASIC_TYPES = frozenset({"void", "char", "short", "int", "long", "float", "double", "signed", "unsigned"})
QUALIFIERS = frozenset({"const", "volatile", "register", "static", "extern", "inline", "auto"})
TAGS = frozenset({"struct", "union", "enum", "class"})
_SPECIFIERS = frozenset({"static", "extern", "inline", "virtual", "friend"})
_ACCESS = frozenset({"public", "protected", "private"})
_STATEMENTS = frozenset({"return", "else", "do", "goto", "case", "sizeof", "new", "delete", "throw"})
_NOT_FUNCTIONS = BASIC_TYPES | {"__attribute__", "__declspec", "__asm__", "throw", "noexcept", "decltype"}

Signature = tuple[tuple[str, ...], ...]


@dataclass(frozen=True)
class Function:
    name: Token
    head: list[Token]  # All before the name.
    parameters: list[list[Token]]
    body: list[Token]  # With its braces.
    old_style: bool
    in_namespace: bool

    @property
    def start(self) -> int:
        return (self.head or [self.name])[0].start

    @property
    def is_static(self) -> bool:
        return any(token.text == "static" for token in self.head)

    @property
    def is_global(self) -> bool:
        return not self.in_namespace and text_at(self.head, len(self.head) - 1) not in ("::", "~")

    @property
    def result(self) -> list[str]:
        return [token.text for token in self.head if token.text not in _SPECIFIERS]


@dataclass
class Outline:
    tokens: list[Token]
    code: list[Token]
    functions: list[Function] = field(default_factory=list)
    methods: list[Function] = field(default_factory=list)  # Those defined within their class.
    variables: dict[str, bool] = field(default_factory=dict)  # Whether each global is static.
    members: set[str] = field(default_factory=set)  # Of structures and classes.
    declarators: list[int] = field(default_factory=list)  # Where `code` declares, not calls, a function.

    @cached_property
    def names(self) -> set[str]:
        return {token.text for token in self.tokens if token.kind == "name"}

    @cached_property
    def macros(self) -> set[str]:
        triples = zip(self.tokens, self.tokens[1:], self.tokens[2:], strict=False)
        return {name.text for mark, word, name in triples if (mark.text, word.text) == ("#", "define")}

    @cached_property
    def strings(self) -> dict[int, str]:
        """The string and character constants, with their quotes, by offset."""
        return {token.start: token.text for token in self.tokens if token.kind == "string"}

    @cached_property
    def headers(self) -> list[Token]:
        return [token for token in self.tokens if token.kind == "header"]


def signature(parameters: Sequence[Sequence[Token]]) -> Signature:
    """The parameters' basic types and indirections, which is enough to tell most overloads apart."""
    kept = BASIC_TYPES | {"*", "&", "["}
    types = [
        tuple(token.text.replace("[", "*") for token in each if token.text in kept) for each in parameters
    ]
    return () if types == [("void",)] else tuple(types)


@lru_cache(maxsize=FILES_CACHED)
def outline(text: str) -> Outline:
    tokens = significant(text)
    return _outline(tokens, code_of(tokens))


def _outline(tokens: list[Token], code: list[Token]) -> Outline:
    found = Outline(tokens, code)
    found.declarators = list(_declarators(code))
    pending: list[list[Token]] = []  # Declarations since the last function: they may be its parameters.
    scopes: list[bool] = []
    start = index = 0
    while index < len(code):
        mark, item = code[index].text, code[start:index] if code[index].text in ";{" else []
        if mark == ":" and text_at(code, index - 1) in _ACCESS:
            start = index + 1
        elif mark == "{" and _opens_scope(item):
            scopes.append(item[0].text != "extern")
            start = index + 1
        elif mark == "{":
            body = code[index : closing(code, index) + 1]
            index += len(body) - 1
            if function := _function(item, pending, body, any(scopes)):
                found.functions.append(function)
                start = index + 1
            elif any(token.text in TAGS for token in item) and item[-1].text != "=":
                found.members.update(_members(body))
                within = _outline([], body[1:-1])
                found.methods += [*within.functions, *within.methods]
        elif mark in (";", "}"):
            if item and not any(scopes):
                pending.append(item)
            if mark == "}" and scopes:
                scopes.pop()
            start = index + 1
        index += 1
    for item in pending:
        found.variables.update(dict.fromkeys(_variables(item), item[0].text == "static"))
    return found


def _opens_scope(item: list[Token]) -> bool:
    words = [token.text for token in item]
    return "namespace" in words[:2] or words in (["extern", '"C"'], ["extern", '"C++"'])


def _calls(item: list[Token]) -> Iterator[int]:
    """The names that a bracket follows, at the outermost level, before any initialiser."""
    index = 0
    while index < len(item) and item[index].text not in ("=", ":"):
        if item[index].text == "operator":
            yield index
            return
        if item[index].kind == "name" and text_at(item, index + 1) == "(":
            if item[index].text not in _NOT_FUNCTIONS:
                yield index
        elif item[index].text in OPENING:
            index = closing(item, index)
        index += 1


def _function(
    item: list[Token], pending: list[list[Token]], body: list[Token], in_namespace: bool
) -> Function | None:
    if item:
        if calls := list(_calls(item)):
            name = calls[-1]
            parameters = arguments(item, name + 1)
            old_style = bool(parameters) and _only_names(parameters)
            return Function(item[name], item[:name], parameters, body, old_style, in_namespace)
        return None
    for position in reversed(range(len(pending))):
        heading = pending[position]
        for name in _calls(heading):
            parameters = arguments(heading, name + 1)
            if parameters and _only_names(parameters) and closing(heading, name + 1) < len(heading) - 1:
                del pending[position:]
                return Function(heading[name], heading[:name], parameters, body, True, in_namespace)
    return None


def _only_names(parameters: list[list[Token]]) -> bool:
    return all(
        len(each) == 1 and each[0].kind == "name" and each[0].text not in BASIC_TYPES for each in parameters
    )


def _members(body: list[Token]) -> Iterator[str]:
    index = 1
    while index < len(body):
        token, before = body[index], body[index - 1].text
        is_code = token.text == "{" and before in (")", "const", "override", "noexcept")
        if is_code or (token.text == "(" and text_at(body, index + 1) != "*"):
            index = closing(body, index)
        elif token.kind == "name" and before not in TAGS | {"::", "="}:
            yield token.text
        index += 1


def _variables(item: list[Token]) -> Iterator[str]:
    if item[0].text in ("typedef", "extern", "using", "template"):
        return
    depth, initialising = 0, False
    for index, token in enumerate(item):
        depth += (token.text in OPENING) - (token.text in CLOSING)
        if depth == 0 and token.text in ("=", ","):
            initialising = token.text == "="
        declared = token.kind == "name" and text_at(item, index + 1) in ("", "[", "=", ",")
        if declared and depth == 0 and not initialising and text_at(item, index - 1) not in TAGS | {"::", ""}:
            yield token.text


def _declarators(code: list[Token]) -> Iterator[int]:
    braces = brackets = 0
    declaring = initialising = False
    for index, token in enumerate(code):
        if brackets == 0 and text_at(code, index - 1) in ("", ";", "{", "}") and token.text != ",":
            declaring, initialising = braces == 0 or _starts_declaration(code, index), False
        if token.text in ("{", "}") and not initialising and brackets == 0:
            braces += 1 if token.text == "{" else -1
        else:
            brackets = max(brackets + (token.text in OPENING) - (token.text in CLOSING), 0)
        if brackets == 0 and token.text in ("=", ","):
            initialising = token.text == "="
        named = token.kind == "name" and token.text not in _NOT_FUNCTIONS and text_at(code, index + 1) == "("
        if named and declaring and brackets == 0 and not initialising:
            yield index


def _starts_declaration(code: list[Token], index: int) -> bool:
    first = code[index]
    if first.text in BASIC_TYPES | QUALIFIERS | TAGS:
        return True
    # A type's name and `*f()`. Without the star it could as well be a macro before a call.
    return first.kind == "name" and first.text not in _STATEMENTS and text_at(code, index + 1) == "*"
