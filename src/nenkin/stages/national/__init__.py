"""The National Pension: basic pension earned in categories 1 and 3, and its own benefits."""
