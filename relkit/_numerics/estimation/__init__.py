"""The searches and simulations behind `relkit.estimation`.

Life data come in as `Spans`, and laws go in and out as `Laws`: see laws.py. From there:

- likelihood.py finds the maximum of ln L, and region.py the laws that come close to it.
- quantities.py says what can be bounded.
- simulation.py repeats a life test and refitting.py fits the repeats, for bootstrap.py and for
  the test of fit.
"""
