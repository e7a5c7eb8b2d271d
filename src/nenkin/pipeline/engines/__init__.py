"""Other implementations of a stage than the compiled one: docs/reference/engines.md.

A default run imports none.
"""
