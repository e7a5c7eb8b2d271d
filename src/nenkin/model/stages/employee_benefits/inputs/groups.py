"""The nine groups that are projected one by one."""

from dataclasses import dataclass

from nenkin.axes import SCHEME, SEX


@dataclass(frozen=True)
class Group:
    """The men, the women or the miners and seamen (坑内員・船員) of one scheme."""

    scheme: str
    # "men", "women" or "miners", who are men too.
    people: str

    @property
    def name(self) -> str:
        return f"{self.scheme}_{self.people}"

    @property
    def sex(self) -> str:
        return "women" if self.people == "women" else "men"

    @property
    def other_sex(self) -> str:
        return "men" if self.people == "women" else "women"

    @property
    def is_private(self) -> bool:
        return self.scheme == "private"

    @property
    def is_miners(self) -> bool:
        return self.people == "miners"

    @property
    def has_part_timers(self) -> bool:
        return self.is_private and not self.is_miners


def groups_of(scheme: str) -> tuple[Group, ...]:
    """Return a scheme's groups, in the order of its files."""
    extra = ("miners",) if scheme == "private" else ()
    return tuple(Group(scheme, str(people)) for people in (*SEX.labels, *extra))


GROUPS = tuple(group for scheme in SCHEME.labels for group in groups_of(str(scheme)))
