"""From bytes to checked numbers, and back: finding, downloading, decoding and checking files."""
