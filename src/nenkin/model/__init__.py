"""This package is the projection itself: the five stages, their kernels, indexation, finance and the sample."""
