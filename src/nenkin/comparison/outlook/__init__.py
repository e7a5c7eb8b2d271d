"""The ministry's outlook workbooks (財政見通し), and ours in the same layout.

See docs/reference/published.md.
"""
