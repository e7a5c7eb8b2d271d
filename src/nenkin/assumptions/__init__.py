"""What a user chooses: the scenario, its economy, its population variants and its rules."""
