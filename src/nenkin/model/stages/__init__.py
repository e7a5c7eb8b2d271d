"""The five stages of the projection."""

STAGES = ("insured", "employee_benefits", "national", "basic", "employee_accounts")
