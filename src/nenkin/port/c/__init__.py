"""These modules read and fix C and C++."""
