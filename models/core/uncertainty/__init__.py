"""How far to trust a model: fitting it to data, and simulating what is uncertain."""
