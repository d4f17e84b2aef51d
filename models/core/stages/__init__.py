"""Populations in classes, projected by a matrix whose rows are "to" and columns "from".

The census is taken once a year, just after the year's removals and releases:
next = matrix @ now - taken + released.
"""
