"""The numbers and formulas of chapter 0's exercises. Their words are in exercises.md."""

from relkit.exercises import Calculation, Probability

WARM_UP = Calculation(
    name="warm-up",
    kind="drill",
    parts={"a": Probability()},
    given={"tested": 80, "failed": 12},
    vary=lambda dice: {"tested": dice.whole(60, 90), "failed": dice.whole(10, 20)},
    solve=lambda g: {"a": 1 - g.failed / g.tested},
    slips={"count-for-share": lambda g: {"a": g.tested - g.failed}},
)
