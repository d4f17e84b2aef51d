"""A population's true size, growth and noise, from yearly counts. docs/counts.md has the method."""
