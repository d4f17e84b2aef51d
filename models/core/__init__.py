"""The machinery that all models share. It imports no model."""
