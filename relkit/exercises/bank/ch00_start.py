"""One exercise, to learn how they work."""

from relkit.exercises.parts import Probability
from relkit.exercises.problem import Mistake, Problem

WARM_UP = Problem(
    name="warm-up",
    title="A first estimate",
    kind="drill",
    statement="Of <<tested>> pumps put on test, <<failed>> had failed after a year.",
    parts={"a": Probability("The reliability at one year: the share still working")},
    given={"tested": 80, "failed": 12},
    vary=lambda dice: {"tested": dice.whole(60, 90), "failed": dice.whole(10, 20)},
    solve=lambda g: {"a": 1 - g.failed / g.tested},
    hints=("How many pumps are still working?", "Divide that by the number put on test."),
    mistakes=(
        Mistake(
            "count for share",
            "That is the number still working. Reliability is their share of all the pumps.",
            lambda g: {"a": g.tested - g.failed},
        ),
    ),
    working="(<<tested>> − <<failed>>) / <<tested>> of the pumps are still working.",
)

PROBLEMS = (WARM_UP,)
