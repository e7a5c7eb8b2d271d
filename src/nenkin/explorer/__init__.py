"""The interactive page of `nenkin explore`. See docs/reference/explorer.md."""
