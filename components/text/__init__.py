"""Numbers, dates, plurals and translation, and the verdict."""
