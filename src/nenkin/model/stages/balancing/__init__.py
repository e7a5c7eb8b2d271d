"""This package holds what `basic` and `employee_accounts` share: the slide, and the test of balance."""
