"""Thousands of full projections: sweeps and stochastic runs.

See docs/reference/sweep.md and docs/reference/stochastic.md.
Nothing is imported here, as a worker process must set itself up before NumPy loads.
"""
