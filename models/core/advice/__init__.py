"""Advice for the confidence and the deadline that were asked, on any model."""
