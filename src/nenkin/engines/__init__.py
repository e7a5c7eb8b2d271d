"""Other implementations of a stage than the compiled one: docs/engines.md. A default run imports none."""
