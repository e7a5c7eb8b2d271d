"""The basic pension: its cost shared among the schemes, and the National Pension's account."""
