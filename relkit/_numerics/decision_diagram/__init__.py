"""The one exact engine: decomposition with memory, known as a binary decision diagram.

logic.py     tidies a model and splits it into independent modules
ordering.py  chooses the order of a module's decisions
sweep.py     chooses the order of a network's links
frontier.py  turns a network into decisions, link by link
store.py     holds decisions, each once, and combines them
build.py     builds each module
diagram.py   evaluates the result
sets.py      finds minimal cut and path sets
"""
