"""The projection runs in these five stages."""

STAGES = ("insured", "employee_benefits", "national", "basic", "employee_accounts")
