"""Members, pay and benefits of the four employee schemes."""
