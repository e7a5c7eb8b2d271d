"""The files that the official programs write and hand to each other."""
