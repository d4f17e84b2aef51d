"""The Dash app. `python app.py` serves it; `gunicorn app:server` hosts it."""

import sys
from argparse import ArgumentParser

from components.web.address import with_address
from components.web.application import PLOTLY, create_app, health, plotly_script
from components.web.serving import serve, warm_up

__all__ = ["PLOTLY", "app", "health", "plotly_script", "server", "warm_up"]

app = create_app()
server = app.server

if __name__ == "__main__":
    options = with_address(ArgumentParser(description="Serve the dashboard.")).parse_args()
    sys.exit(serve(server, options.host, options.port))
