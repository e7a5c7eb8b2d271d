"""The ministry's downloads: fetching them, finding the inputs in them, and checking those."""

from nenkin.data.catalogue import downloaded_results

__all__ = ["downloaded_results"]
