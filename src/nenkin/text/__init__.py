"""English and Japanese, and plain text tables. See docs/reference/language.md."""
