"""The accounts of the employee schemes, and the replacement rate."""
