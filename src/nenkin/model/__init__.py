"""This package is the projection: the five stages, their kernels, indexation, finance and the sample."""
