"""What a report shows of a study."""
