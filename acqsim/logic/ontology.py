"""Subtypes of entity, and which of them each predicate accepts (thesis A.2)."""

from collections.abc import Mapping, Sequence
from functools import reduce
from operator import or_

ANY = -1
"""A sort is a bit set of subtypes. This one holds them all."""
_TOP, _TRUTH = "e", "t"


class Ontology:
    def __init__(
        self, parents: Mapping[str, str], signatures: Mapping[str, Sequence[Sequence[str]]]
    ) -> None:
        """A signature lists the subtype of each argument, and then that of the result."""
        self.parents, self.signatures = dict(parents), dict(signatures)
        named = [name for rows in signatures.values() for row in rows for name in row]
        subtypes = sorted({*parents, *parents.values(), *named} - {_TOP, _TRUTH})
        self.sorts = dict.fromkeys(subtypes, 0)
        """That of each subtype, which holds those under it."""
        for bit, name in enumerate(subtypes):
            while name in self.sorts and not self.sorts[name] >> bit & 1:
                self.sorts[name] |= 1 << bit
                name = parents.get(name, _TOP)

    def sort_of(self, constant: str) -> int:
        """The sort that a suffix such as the s of `texas:s` names."""
        return self.sorts.get(constant.rpartition(":")[2], ANY) if ":" in constant else ANY

    def name_of(self, sort: int) -> str:
        """The narrowest subtype that holds all of `sort`."""
        wider = [name for name, bits in self.sorts.items() if sort & ~bits == 0]
        return min(wider, key=lambda name: self.sorts[name].bit_count(), default=_TOP)

    def restrict(self, head: str, arguments: tuple[int, ...]) -> tuple[int, ...] | None:
        """The sorts that the arguments and the result can have. None if no signature fits."""
        rows = [row for row in self.signatures.get(head, ()) if len(row) == len(arguments) + 1]
        given = (*arguments, self.sort_of(head))
        if not rows:
            return given
        met = [
            [self.sorts.get(name, ANY) & sort for name, sort in zip(row, given, strict=True)]
            for row in rows
        ]
        fitting = [row for row in met if all(row)]
        return tuple(reduce(or_, column) for column in zip(*fitting, strict=True)) or None
