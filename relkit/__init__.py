"""The mathematics, plots, sliders and exercises of a course in reliability engineering.

__init__.pyi lists the public names. Each part loads when one of its names is first used, so that
importing relkit stays quick.
"""

try:
    import lazy_loader as _lazy_loader
except ModuleNotFoundError:
    # `git pull` updates an editable install but brings it no new library. The list of names is
    # Python too, so running it gives the same relkit, loaded all at once.
    from pathlib import Path as _Path

    _public: dict[str, object] = {}
    exec(_Path(__file__).with_suffix(".pyi").read_bytes(), globals(), _public)
    globals().update(_public)
    __all__ = sorted(_public)
else:
    __getattr__, __dir__, __all__ = _lazy_loader.attach_stub(__name__, __file__)
