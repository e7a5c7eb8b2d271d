"""The English that the source shows to users: what the catalogue of Japanese must hold."""

import ast
import re
from collections.abc import Iterator
from functools import cache
from itertools import product
from pathlib import Path
from string import Formatter
from typing import NamedTuple

import typer

import nenkin
from nenkin.assumptions.rules import current_law
from nenkin.cli.app import app
from nenkin.cli.japanese_help import paragraphs_of

SOURCE = Path(nenkin.__file__).parent
PHRASE_CALLS = ("phrase", "local")
# Only their errors and warnings are translated. Their other text is code, or goes into files or notebooks.
ONLY_ERRORS = (
    "model/sample/",
    "pipeline/official/interface/",
    "pipeline/official/writing/",
    "port/evidence.py",
    "port/initial_manifest.py",
    "port/meson_project.py",
    "port/runtime/",
    "port/source.py",
    "reports/drawing/",
    "reports/notebook.py",
    "reports/page.py",
    "reports/rules_page.py",
    "studies/journal.py",
)
# Their warnings are whole sentences. Their other text is code, or gives a reason in the file of changes.
ONLY_SENTENCES = ("port/c/", "port/fortran/")
# The beginnings of text that looks like a message and is none.
NO_MESSAGES = (
    "#",
    "<",
    ">",
    "--against RESULT",
    "--data ",
    "--gdp FILE",
    "--households FILE",
    "Basic {",
    "Cannot overwrite",
    "No answer for",
    "block data",
    "born from",
    "collected warnings",
    "control number",
    "default-src",
    "enum {",
    "fiscal year",
    "labour {",
    "nenkin {",
    "nominal {",
    "percent sign",
    "real {",
    "replacement: {",
    "struct ",
    "The explorer answers only",
    "width=",
    "{style}",
)
# These report a mistake in code, and stay in English.
_OTHER_ERRORS = re.compile(r"(Attribute|FrozenInstance|Import|Key|Runtime|Type)Error")
_OWN_ERRORS = ("InputError", "StageError", "warn")
_TAKE_A_TERM = ("unknown_name", "choose_name")
_PROSE = re.compile(r"[A-Za-z]{2}[,.:;]? [A-Za-z{'`(\[-]|[}'\]] (a |[a-z]{2})")
_HEADING = re.compile(r"[A-Z][a-z]+\b")
_PLACE = re.compile(r"^(\{\w+\}(?:, (?:line|column) \{\w+\})*): ")
_BETWEEN_SENTENCES = re.compile(r"\n|(?<=[.?]) (?=[A-Z{])|(?<=[a-z}]\.)(?=\{\w+\}$)")


class Found(NamedTuple):
    """An optional text may be in the catalogue, such as a single word that is perhaps shown."""

    kind: str
    text: str
    file: str
    optional: bool = False


def shape_of(template: str) -> str:
    """A message's template without the names of its placeholders, which the source does not fix."""
    return "".join(text + "\0" * (name is not None) for text, name, _, _ in Formatter().parse(template))


@cache
def modules() -> dict[str, ast.Module]:
    paths = sorted(path for path in SOURCE.rglob("*.py") if path.parent != SOURCE / "text")
    return {path.relative_to(SOURCE).as_posix(): ast.parse(path.read_bytes()) for path in paths}


@cache
def all_words() -> list[Found]:
    helps = [Found("phrases", text, "help") for text in _helps(typer.main.get_command(app))]
    rules = current_law().by_name.values()
    meanings = [Found("phrases", rule.meaning, "rules") for rule in rules]
    sources = [Found("phrases", rule.source, "sources") for rule in rules]
    units = [Found("phrases", f"unit|{rule.unit}", "rules") for rule in rules]
    in_help = {found.text for found in helps}
    in_code = [found for file, tree in modules().items() for found in _words_in(tree, file, in_help)]
    return [*helps, *in_code, *units, *meanings, *sources]


def called(node: ast.AST) -> str:
    match node:
        case ast.Call(ast.Name(name)):
            return name
        case ast.Call(ast.Attribute(owner, name)):
            return f"{getattr(owner, 'id', '')}.{name}"
    return ""


def _helps(command) -> Iterator[str]:
    yield from paragraphs_of(command)
    yield from (parameter.help for parameter in command.get_params(typer.Context(command)))
    for subcommand in getattr(command, "commands", {}).values():
        yield from _helps(subcommand)


def _words_in(tree: ast.Module, file: str, in_help: set[str]) -> Iterator[Found]:
    prints = file.startswith(("cli/", "reports/terminal/"))

    def visit(node: ast.AST, needed: bool) -> Iterator[Found]:
        children, call = list(ast.iter_child_nodes(node)), called(node)
        is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
        if is_docstring or isinstance(node, ast.Name) or getattr(node, "name", "") == "__repr__":
            return
        if call in PHRASE_CALLS and isinstance(node.args[0], ast.Constant):
            yield Found("phrases", node.args[0].value, file)
            children = node.keywords
        elif call in _TAKE_A_TERM and isinstance(node.args[0], ast.Constant):
            yield Found("messages", node.args[0].value, file)
        elif _is_text(node):
            if getattr(node, "value", None) in in_help:
                return
            for text in (text for template in _templates(node) for text in _sentences(template)):
                is_shown = _PROSE.search(text) or (prints and _HEADING.match(text))
                if file.startswith(ONLY_SENTENCES):
                    is_shown = is_shown and text.endswith(".")
                is_shown = is_shown and needed and not text.startswith(NO_MESSAGES)
                yield Found("messages", text, file, optional=not is_shown)
            children = list(_inner_words(node))
        annotations = [getattr(node, name, None) for name in ("annotation", "returns")]
        is_code = call.startswith("re.") or _OTHER_ERRORS.fullmatch(call)
        for child in children:
            is_shown = (needed or call in _OWN_ERRORS) and not is_code and child not in annotations
            yield from visit(child, is_shown)

    return visit(tree, not file.startswith(ONLY_ERRORS))


def _is_text(node: ast.AST) -> bool:
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Mult):
        return _is_text(node.left) or _is_text(node.right)
    return isinstance(node, ast.JoinedStr) or isinstance(getattr(node, "value", None), str)


def _inner_words(node: ast.AST) -> Iterator[ast.AST]:
    """The calls that fill a text, which may hold words of their own."""
    for child in ast.iter_child_nodes(node):
        yield from [child] if called(child) else _inner_words(child)


def _templates(node: ast.AST) -> list[str]:
    """Each text that an expression can give, with a placeholder for what is not written out in it."""
    match node:
        case ast.Constant(str(text)):
            # A text that is filled by `format` keeps its placeholders.
            return [re.sub(r"(\{\w+\})|[{}]", lambda found: found[1] or found[0] * 2, text)]
        case ast.JoinedStr(values):
            return ["".join(parts) for parts in product(*map(_templates, values))]
        case ast.BinOp(left, ast.Add(), right) if _is_text(node):
            return ["".join(parts) for parts in product(_templates(left), _templates(right))]
        case ast.FormattedValue(value):
            return _templates(value)
        case ast.IfExp(_, one, other):
            return _templates(one) + _templates(other)
        case ast.BinOp(text, ast.Mult()) if _is_text(text):
            return ["", *_templates(text)]
    return [f"{{{_name_of(node)}}}"]


def _name_of(node: ast.AST) -> str:
    """A first name for the placeholder, which the translator may change."""
    match node:
        case ast.Name(name) | ast.Attribute(_, name) | ast.Subscript(_, ast.Constant(str(name))):
            return re.sub(r"\W", "", name).strip("_").lower()
        case ast.Call(ast.Attribute(_, "join")):
            return "names"
        case ast.Call(ast.Name("len")):
            return "count"
        case ast.Call(_, [inner, *_]) | ast.Call(inner) | ast.Subscript(inner) | ast.BinOp(inner):
            return _name_of(inner)
    return "value"


def _sentences(template: str) -> Iterator[str]:
    """A place in front of a message is a message of its own. Neighbouring placeholders count as one."""
    for sentence in _BETWEEN_SENTENCES.split(re.sub(r"(\{\w+\})(\{\w+\})+", r"\1", template)):
        yield from filter(None, map(str.strip, _PLACE.split(sentence.strip())))
