"""These modules read and fix Fortran."""
