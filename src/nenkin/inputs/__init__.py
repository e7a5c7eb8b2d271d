"""Finding, decoding and checking the files that a run reads."""
