"""The searches, shared by all models, for advice that meets the confidence and the deadline."""
