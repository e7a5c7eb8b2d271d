"""The five stages of the projection."""
