"""Reading a `PlaceSheet`: a table with a row for each place, or a file of their boundaries."""
