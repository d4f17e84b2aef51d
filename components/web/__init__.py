"""The Dash app: its layout, its callbacks, and hosting it."""
