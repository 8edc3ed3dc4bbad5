"""Blocks and fault trees tell the same logic, one by successes and the other by failures."""

from relkit.errors import RelkitError
from relkit.systems.base import System
from relkit.systems.blocks import Component, Structure
from relkit.systems.fault_trees import BasicEvent, Gate
from relkit.systems.leaf import Leaf

MOST_NETWORK_CUTS = 2000


def fault_tree_of(system: System) -> System:
    """A gate for each structure. A network becomes an OR of its minimal cut sets."""
    return system if system._is_event else _mirrored(system, BasicEvent, Gate)


def blocks_of(system: System) -> System:
    """A structure for each gate."""
    return _mirrored(system, Component, Structure) if system._is_event else system


def _mirrored(system: System, leaf: type[Leaf], group: type[Structure]) -> System:
    leaves = {}
    for name, old in system._leaves.items():
        leaves[name] = new = leaf(
            name, 1 - old.model if isinstance(old.model, float) else old.model
        )
        new._set(_fixed=old._fixed)
    made: dict[System, System] = {}
    for item in system._everything():
        if isinstance(item, Leaf):
            made[item] = leaves[item.name]
        elif isinstance(item, Structure):
            made[item] = group(item.needed, [made[part] for part in item.parts], item.name)
        else:
            cuts = [[leaves[name] for name in cut] for cut in _cuts_of_network(item)]
            inputs = [Gate(1, cut) if cut[1:] else cut[0] for cut in cuts]
            made[item] = Gate(len(inputs), inputs, item.name)
    return made[system]


def _cuts_of_network(network: System) -> list[list[str]]:
    if network.count_minimal_cut_sets() > MOST_NETWORK_CUTS:
        raise RelkitError(
            f"This network has over {MOST_NETWORK_CUTS:,} minimal cut sets, and its fault tree "
            "would need a gate for each. Use the network itself, which answers the same questions."
        )
    if not network.works():
        raise RelkitError("This network never works, so it has no fault tree. Check its links.")
    return [sorted(cut) for cut in network.minimal_cut_sets()]
