"""The one exact engine: decomposition with memory, known as a binary decision diagram.

logic.py     tidies a model and splits it into independent modules
frontier.py  turns a network into decisions, link by link
store.py     holds decisions, each once, and combines them
build.py     chooses the order of the decisions and builds each module
diagram.py   evaluates the result
sets.py      finds minimal cut and path sets
"""
