"""Thousands of full projections: sweeps and stochastic runs. See docs/sweep.md and docs/stochastic.md.

Nothing is imported here, as a worker process must set itself up before NumPy loads.
"""
