"""A plan once it is adopted: its forecast, the counts that follow, and whether it is on track."""
