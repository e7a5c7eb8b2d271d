"""Valuations (財政検証) along a path, each of which knows only the past. See docs/method/reviews.md."""
