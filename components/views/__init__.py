"""The contents of a scenario's page, as plain data that the screen and the reports share."""
