"""Restores the old rule of C++ that a variable declared in a `for` lives on after the loop."""

from collections.abc import Iterator
from functools import lru_cache

from nenkin.port.c.compiled_code import Code, codes_of
from nenkin.port.c.declarations import Declaration, declarations, statement_end, visible
from nenkin.port.c.outline import outline
from nenkin.port.c.tokens import FILES_CACHED, OPENING, Token, closing, text_at
from nenkin.port.findings import WEAK, Clue, Finding, Risk, Subject
from nenkin.port.platforms import MICROSOFT

_REASON = "the variable of a for is used after its loop"


def inspect_loop_variables(subject: Subject) -> Iterator[Finding]:
    codes = codes_of(subject)
    for code in codes:
        moved: set[tuple[int, str]] = set()
        for loop, block_end, variable, use in _used_after_loop(code.text):
            name, tokens = use.text, code.outline.code
            outer = visible(code.text, use)
            if outer or any(name in _outside_functions(each.text) for each in codes):
                is_assigned = text_at(tokens, tokens.index(use, loop) + 1) == "="
                if not (is_assigned or subject.is_modern or subject.platform == "linux"):
                    yield Risk(
                        code.place(use.start),
                        f"'{name}' means the outer variable here. Visual C++ 6 and Borland C++ took it for "
                        f"that of the loop above. If the loop's is meant, declare '{name}' just before the "
                        "loop.",
                    )
            elif text_at(tokens, loop - 1) in (";", "{", "}", ":"):
                yield Clue(MICROSOFT, "a loop's variable after its loop", code.place(use.start), WEAK)
                yield from _moved_out(code, loop, variable, (block_end, name) in moved)
                moved.add((block_end, name))


def _moved_out(code: Code, loop: int, variable: Declaration, is_declared: bool) -> Iterator[Finding]:
    tokens = code.outline.code
    start, end = tokens[loop + 2].start, tokens[statement_end(tokens, loop + 2)].start
    text = code.source.text[variable.name.start if is_declared else start : end]
    yield code.mend(tokens[loop].start, end, f"{text}; for (", _REASON)


@lru_cache(maxsize=FILES_CACHED)
def _used_after_loop(text: str) -> list[tuple[int, int, Declaration, Token]]:
    """For each such variable: the indices of its `for` and of the block's end, and its first later use."""
    code = outline(text).code
    loops = {code[index + 1].start: index for index, token in enumerate(code[:-2]) if token.text == "for"}
    found = {}
    for variable in (each for same in declarations(text).values() for each in same if each.block in loops):
        loop = loops[variable.block]
        if text_at(code, code.index(variable.name, loop) + 1) == ":":
            continue
        after = block_end = statement_end(code, loop) + 1
        while block_end < len(code) and code[block_end].text != "}":
            block_end = closing(code, block_end) + 1 if code[block_end].text in OPENING else block_end + 1
        for index in range(after, block_end):
            use = code[index]
            if use.text == variable.name.text and _is_plain_use(code, index):
                meant = visible(text, use)
                if not meant or meant.name.start < variable.name.start:
                    found[loop] = (loop, block_end, variable, use)
                    break
    return sorted(found.values(), key=lambda each: each[0])


def _is_plain_use(code: list[Token], index: int) -> bool:
    before = code[index - 1]
    may_declare = before.kind == "name" and before.text not in ("return", "else", "do", "case")
    return not may_declare and before.text not in (".", "->", "::") and text_at(code, index + 1) != "("


@lru_cache(maxsize=FILES_CACHED)
def _outside_functions(text: str) -> set[str]:
    """The names that may be globals, members or enumerators: all but those in bodies and parameter lists."""
    found = outline(text)
    functions = (*found.functions, *found.methods)
    inside = {token for each in functions for token in each.body}
    names, depth = set(found.macros), 0
    for token in found.code:
        depth += (token.text == "(") - (token.text == ")")
        if depth == 0 and token not in inside:
            names.add(token.text)
    return names
