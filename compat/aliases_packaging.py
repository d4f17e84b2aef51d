"""The new spellings of the server's released names."""

RENAMED = {"components.web.serving": {"settle_in": "configure_process"}}
