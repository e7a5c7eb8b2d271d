"""Stage `insured`: who is insured, by category, sex and age, and the slide rate."""
