"""Result tables: built from the stages' records, held in memory, and stored as a folder."""

from nenkin.pipeline.results.result import Result, load

__all__ = ["Result", "load"]
