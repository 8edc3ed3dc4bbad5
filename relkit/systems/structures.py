"""A structure needs some number of its parts to work. A gate tells the same by failures."""

from collections.abc import Mapping, Sequence

from relkit import _checks
from relkit._numerics.decision_diagram import Logic
from relkit.errors import RelkitError
from relkit.lifetimes.base import Lifetime
from relkit.lifetimes.standby import Standby
from relkit.systems import formulas
from relkit.systems.base import System
from relkit.systems.components import Event
from relkit.systems.formulas import Chances
from relkit.systems.groups import _Group, repeated
from relkit.systems.standby import with_shared_parts_outside

MOST_BLOCKS_BY_FORMULA = 30  # The decision diagram is quicker for more, as it takes many at once.


class Structure(_Group):
    """Works while at least `needed` of its `parts` work."""

    needed: int

    def __init__(self, needed: int, parts: Sequence[System], name: str | None = None) -> None:
        super().__init__(parts, name)
        block_count = 1 + sum(part._block_count for part in parts)
        # The formulas multiply probabilities, which is right only if the parts share nothing.
        has_formula = (
            block_count <= MOST_BLOCKS_BY_FORMULA
            and all(part._has_formula for part in parts)
            and sum(len(part._leaves) for part in parts) == len(self._leaves)
        )
        object.__setattr__(self, "needed", needed)
        object.__setattr__(self, "_is_series", needed == len(parts))
        object.__setattr__(self, "_block_count", block_count)
        object.__setattr__(self, "_has_formula", has_formula)

    def _by_formula(self, components: Mapping[str, Chances]) -> Chances:
        R_parts, F_parts = zip(*[part._by_formula(components) for part in self.parts], strict=True)
        if self._is_series:
            return formulas.series(R_parts, F_parts)
        if self.needed == 1:
            return formulas.parallel(R_parts, F_parts)
        return formulas.k_out_of_n(self.needed, R_parts, F_parts)

    @property
    def connection(self) -> str:
        """The kind of connection: "series", "parallel", or one such as "2-out-of-3"."""
        if self._is_series:
            return "series"
        return "parallel" if self.needed == 1 else f"{self.needed}-out-of-{len(self.parts)}"

    def _works(self, parts: Sequence[bool]) -> bool:
        return sum(parts) >= self.needed

    def _logic(self, inputs: list[Logic]) -> Logic:
        if len(inputs) == 1:
            return inputs[0]
        if self._is_series:
            return Logic("all", inputs)
        return Logic("any" if self.needed == 1 else self.needed, inputs)

    def _written(self, parts: Sequence[str]) -> str:
        return f"{self.connection}({', '.join(parts)})"

    def _dual(self, parts: Sequence[System]) -> System:
        return Gate(self.needed, parts, self.name)

    def _with_parts(self, parts: Sequence[System]) -> "Structure":
        return type(self)(self.needed, parts, self.name)

    def _outline(self, parts: Sequence[str]) -> object:
        return self.needed, sorted(parts)

    def _repeats(self) -> list[System]:
        return repeated(self.parts)

    def _resolve_sharing(self, whole: Lifetime) -> Lifetime | None:
        if isinstance(whole, Standby) and (system := with_shared_parts_outside(whole, _series_of)):
            return system
        return super()._resolve_sharing(whole)


class Gate(Structure, Event):
    """Occurs when at least `k` of its inputs, the `parts`, have occurred."""

    @property
    def k(self) -> int:
        """The number of inputs that must occur."""
        # Fewer than `needed` work once n - needed + 1 have failed.
        return len(self.parts) - self.needed + 1

    @property
    def symbol(self) -> str:
        """The kind of gate: "OR", "AND", or a vote such as "2/3"."""
        if self.k == 1:
            return "OR"
        return "AND" if self.needed == 1 else f"{self.k}/{len(self.parts)}"

    def _written(self, parts: Sequence[str]) -> str:
        return f"{self.symbol}({', '.join(parts)})"

    def _dual(self, parts: Sequence[System]) -> System:
        return Structure(self.needed, parts, self.name)


def _series_of(parts: Sequence[System]) -> Structure:
    return Structure(len(parts), parts)


def checked_k(k: int, parts: Sequence[System]) -> int:
    """A whole number from 1 to the number of parts."""
    if isinstance(k, System):
        raise RelkitError("k is missing. Give it before the parts, as in (2, a, b, c).")
    k = _checks.count("k", k, least=1)
    if k > len(parts):
        raise RelkitError(
            f"k is {k}, which is more than the n = {len(parts)} given. Lower k or give more "
            "parts, one by one; unpack a list with a star, as in (2, *parts)."
        )
    return k
