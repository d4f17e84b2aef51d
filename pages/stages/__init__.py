"""Cards and sentences that the goat and culling pages share."""
