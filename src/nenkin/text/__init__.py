"""The words that all packages share, in both languages, and plain text tables."""
