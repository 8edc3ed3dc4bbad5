"""What makes the formulas exact and quick. A student need not read any of it.

Nothing here imports from relkit except `relkit.errors` and `relkit._checks`.
"""
