"""The projection itself: the five stages, their kernels, indexation, finance and the built-in sample."""
