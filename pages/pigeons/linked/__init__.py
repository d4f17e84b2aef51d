"""The pigeon page with a neighbour, or with two managed sites."""
