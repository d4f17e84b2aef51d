"""Places on a map, such as a city's districts: their outlines, and the inputs that draw them."""
