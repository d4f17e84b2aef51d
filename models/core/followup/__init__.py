"""A programme over the years: its log, the inputs that follow from it, and its reviews."""
