"""Deals with the console, text mode and shell commands, as they were on DOS and Windows."""

import re
from collections.abc import Iterator

from nenkin.port.c.compiled_code import codes_of
from nenkin.port.c.vendor_names import VENDOR_HEADER, undefined_names
from nenkin.port.findings import MEDIUM, Clue, Finding, Need, Risk, Subject
from nenkin.port.platforms import MICROSOFT, ON_WINDOWS

_DISCARD = "this threw away the rest of the typed line"
_FLUSHES_INPUT = r"(std :: )?\bfflush \( stdin \)"
_REWINDS_INPUT = r"(std :: )?\b(rewind \( stdin \)|fseek \( stdin , 0L? , SEEK_END \)|cin \. sync \( \))"
_WAITS_FOR_KEY = r"\bwhile \( (?:! (nenkin_kbhit) \( \)|(nenkin_kbhit) \( \) == 0) \) (?:;|\{ \})"
_READS_LINES = r"\b(_?getche?|getchar|gets|gets_s|nenkin_get\w+) \(|\bstdin\b|\bcin (\. get|,)"
_STREAM_CALL = r"(?<![\w.>])(?:std :: |:: )?(fileno|fflush)\b(?= \((?! std(in|out|err) \)))"
_DOS_COMMAND = re.compile(r'"\s*(pause|cls)\b', re.IGNORECASE)
_OPENS = r"\b_?t?f(?:re)?open(?:_s)? \((?:[^(),]*,)??([^(),]*), (\"~*\")"


def inspect_console(subject: Subject) -> Iterator[Finding]:
    for code in codes_of(subject):
        discards = list(code.find(_FLUSHES_INPUT))
        yield from (Clue(MICROSOFT, "fflush(stdin)", code.place(each.start())) for each in discards)
        for rewind in code.find(_REWINDS_INPUT):
            yield Clue(MICROSOFT, "rewinding the keyboard", code.place(rewind.start()), MEDIUM)
            discards += [rewind] * (subject.platform in MICROSOFT)
        for discard in discards:
            yield code.mend(*discard.span(), "nenkin_discard_line()", _DISCARD)
            yield from code.include(VENDOR_HEADER, _DISCARD)
        if code.find(_READS_LINES) or any(
            "%c" in each or "%[" in each for each in code.outline.strings.values()
        ):
            yield Need("text-input")
        for loop in code.find(_WAITS_FOR_KEY):
            span = loop.span(1 if loop[1] else 2)
            yield code.mend(*span, "nenkin_awaited_kbhit", "without a terminal, the wait would never end")
        for call in code.find(r"\bsystem \( (?!\))"):
            is_known = _DOS_COMMAND.match(code.text, call.end())
            if is_known:
                yield Clue(MICROSOFT, f'system("{is_known[1].lower()}")', code.place(call.start()))
            elif subject.platform in MICROSOFT and not ON_WINDOWS:
                yield Risk(
                    code.place(call.start()),
                    "this command was written for DOS or Windows, and may fail unnoticed in this machine's "
                    "shell. Rewrite it, with [[replace]] in port.toml.",
                )


def inspect_text_files(subject: Subject) -> Iterator[Finding]:
    codes = codes_of(subject)
    redirected = undefined_names(codes, {"fileno", "fflush"} if subject.platform in MICROSOFT else {"fileno"})
    for code in codes:
        strings = code.outline.strings
        if any(text == r"'\r'" or r"\r\n" in text or r"\n\r" in text for text in strings.values()):
            yield Need("guess-text", is_wanted=False)  # The program deals with CR by itself.
        for call in code.find(_OPENS):
            if re.fullmatch(r'"[rwa]\+?t\+?"', code.text[slice(*call.span(2))]):
                yield Clue(MICROSOFT, 'the mode "t"', code.place(call.start()), MEDIUM)
            if re.fullmatch(r'(?i)\s*"(con|prn|nul|lpt1):?"\s*', code.text[slice(*call.span(1))]):
                yield Clue(MICROSOFT, "a device of DOS", code.place(call.start()))
        for call in code.find(_STREAM_CALL):
            if call[1] in redirected:
                yield code.mend(*call.span(), f"nenkin_{call[1]}", "the stream may be in text mode")
                yield from code.include("nenkin_port.h", "the stream may be in text mode")
        is_text = subject.platform in MICROSOFT and not code.outline.names & {"O_BINARY", "_O_BINARY"}
        for call in code.find(r"\b_?open \([^;]*O_(RD|WR)") if is_text and not ON_WINDOWS else ():
            yield Risk(
                code.place(call.start()),
                "open() turned CR LF into LF on DOS and Windows, but does not here. Use fopen, or give the "
                "data files LF line ends.",
            )
