"""What `basic` and `employee_accounts` share: the slide, and an account held to its target."""
