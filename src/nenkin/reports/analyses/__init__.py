"""Each analysis in words and charts. The command prints what the report shows."""
