"""Where everything goes in a block diagram."""

from relkit.plots.diagrams.geometry import Layout, leaf_box, node_box, piece_of_box, stacked
from relkit.plots.diagrams.networks import network_layout
from relkit.systems.base import Leaf, System
from relkit.systems.networks import Network
from relkit.systems.structures import Structure

_GAP = 0.18


def block_layout(system: System) -> Layout:
    """The blocks from left to right, between an entry and an exit."""
    if isinstance(system, Network):
        return _piece(system)
    return _in_a_row([_node("in"), _piece(system), _node("out")])


def _piece(system: System) -> Layout:
    if isinstance(system, Leaf):
        return piece_of_box(leaf_box(system))
    if isinstance(system, Network):
        return network_layout(system, _piece)
    assert isinstance(system, Structure)
    pieces = [_piece(part) for part in system.parts]
    if system._is_series:
        return _in_a_row(pieces)
    vote = None if system.needed == 1 else f"{system.needed}/{len(pieces)}"
    return _side_by_side(pieces, vote)


def _node(text: str) -> Layout:
    return piece_of_box(node_box(text))


def _in_a_row(pieces: list[Layout]) -> Layout:
    row = Layout()
    for piece in pieces:
        if row.length:
            row.join((row.length, 0), (row.length + _GAP, 0))
            row.length += _GAP
        row.add(piece, row.length, 0)
        row.length += piece.length
    return row


def _side_by_side(pieces: list[Layout], vote: str | None) -> Layout:
    heights = stacked((piece.extent()[2:] for piece in pieces), _GAP)
    end = max(piece.length for piece in pieces) + 2 * _GAP
    group = Layout(length=end)
    if vote:
        # The branches meet at the voter, so that it does not look like a plain parallel.
        voter = _node(vote)
        group.add(voter, end + 2 * _GAP, 0)
        group.length += 2 * _GAP + voter.length
    for piece, height in zip(pieces, heights, strict=True):
        x, y = (end - piece.length) / 2, height - heights[-1] / 2
        group.add(piece, x, y)
        group.join((0, 0), (0, y), (x, y))
        group.join((x + piece.length, y), (end, y), (end + 2 * _GAP if vote else end, 0))
    return group
