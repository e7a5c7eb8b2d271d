"""Reading and fixing Fortran."""
