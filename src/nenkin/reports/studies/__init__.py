"""What a report shows of a sweep or a stochastic run."""
