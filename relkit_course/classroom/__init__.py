"""Problem sets for a class: the work behind `relkit assign` and `relkit grade`.

The commands and the files that they write are the public part. The names here are not.
"""
