"""Write the files that an official stage reads from earlier ones.

docs/reference/engines.md says what they lack.
"""
