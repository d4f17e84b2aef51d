"""What a page says about a scenario, as plain data that the screen and the reports share."""
