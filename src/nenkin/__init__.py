"""Reproduce Japan's public-pension projection (財政検証)."""
