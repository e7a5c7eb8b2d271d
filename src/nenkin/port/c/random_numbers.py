"""Gives rand() the range and the sequence that it had on the program's old platform."""

from collections.abc import Iterator

from nenkin.port.c.compiled_code import Code, codes_of
from nenkin.port.c.vendor_names import VENDOR_HEADER, undefined_names
from nenkin.port.findings import WEAK, Clue, Finding, Risk, Subject
from nenkin.port.platforms import MICROSOFT, ON_WINDOWS, Platform

_GENERATORS: dict[Platform, tuple[str, str]] = {
    "windows": ("nenkin_microsoft_rand", "Microsoft C"),
    "dos": ("nenkin_borland_rand", "Borland's Turbo C"),
    "big-endian": ("nenkin_unix_rand", "System V Unix (Solaris, HP-UX, AIX, IRIX)"),
}
_CALL = r"(?<![\w.>])(?:std :: |:: )?(s?rand)\b(?= \()"
_BORLAND_CALL = r"(?<![\w.>:])(random) \((?! (void )?\))"
# With 31 bits, the first gives numbers far above 1, and the others overflow.
_NEEDS_15_BITS = (
    r"(?i)[^&%\s] (?<![\w.])(3276[78]|0x7fff|0x8000)(\.0*)?[ufl]?(?![\w.])",
    r"[^)\s] \( RAND_MAX \+ 1 \)",
    r"[^)\s] (\brand \( \) \* \d+|(?<![\w.])\d+ \* rand \( \)) \)? / RAND_MAX",
)
_REASON = "random numbers are those of the old platform"


def inspect_random_numbers(subject: Subject) -> Iterator[Finding]:
    codes = codes_of(subject)
    names = undefined_names(codes, {"rand", "srand", "random", "RAND_MAX"})
    borland_calls = [(code, call) for code in codes if "random" in names for call in code.find(_BORLAND_CALL)]
    for code, call in borland_calls:
        yield Clue(("dos",), "random(n)", code.place(call.start()))
        yield code.mend(*call.span(1), "nenkin_random", _REASON)
        yield from code.include(VENDOR_HEADER, _REASON)
    calls = [
        (code, call) for code in codes if "rand" in names for call in code.find(_CALL) if call[1] == "rand"
    ]
    if calls:
        for code in {code for code, _ in calls} | {
            code for code in codes if code.find(r"#define \w+ \(? 3276")
        }:
            for match in (match for pattern in _NEEDS_15_BITS for match in code.find(pattern)):
                is_near = "rand" in code.masked[max(match.start() - 200, 0) : match.end() + 200].lower()
                if is_near or "define" in code.masked[code.masked.rfind("\n", 0, match.end()) : match.end()]:
                    yield Clue((*MICROSOFT, "big-endian"), "rand() up to 32767", code.place(match.end()))
    needs_31_bits = any(code.find(r"(?i)214748364[78]|0x7fffffff") for code, _ in calls)
    generator = (
        None if needs_31_bits and subject.platform == "big-endian" else _GENERATORS.get(subject.platform)
    )
    if calls and (risk := _risk(subject, generator)):
        yield Risk(calls[0][0].place(calls[0][1].start()), risk)
    if generator and (calls or borland_calls):
        for code in codes:
            yield from _replaced(code, names, generator[0])


def _risk(subject: Subject, generator: tuple[str, str] | None) -> str | None:
    remedy = "If the very same numbers matter, put the old generator into the program."
    if generator:
        is_sure = subject.platform != "big-endian" and subject.has_clue((subject.platform,))
        text = f"rand() gives the numbers of {generator[1]}. Other compilers gave others. {remedy}"
        return None if is_sure else text
    is_doubtful = (
        subject.platform == "unknown" and not subject.is_modern and subject.has_clue(MICROSOFT, WEAK)
    )
    if (
        is_doubtful
        or subject.platform in ("dec", "big-endian")
        or (subject.platform == "linux" and ON_WINDOWS)
    ):
        return f"rand() gives this machine's numbers, whose sequence and range may differ. {remedy}"
    return None


def _replaced(code: Code, names: set[str], generator: str) -> Iterator[Finding]:
    declared = {code.outline.code[index].start for index in code.outline.declarators}
    new = {"rand": generator, "srand": "nenkin_srand", "RAND_MAX": "NENKIN_RAND_MAX"}
    for match in (*code.find(_CALL), *code.find(r"\b(RAND_MAX)\b")):
        if match[1] in names and match.start(1) not in declared:
            yield code.mend(*match.span(), new[match[1]], _REASON)
            yield from code.include(VENDOR_HEADER, _REASON)
