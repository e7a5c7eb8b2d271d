"""One household's pension by year of birth and age: docs/reference/analyses/households.md."""
