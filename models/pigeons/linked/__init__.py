"""Sites that exchange birds: an unmanaged neighbour, or a second managed site."""
