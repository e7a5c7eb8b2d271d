"""The release's number."""

# A test keeps this equal to the version in pyproject.toml; looking that up would slow each start.
__version__ = "0.2.0"
