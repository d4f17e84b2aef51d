"""The Dash app. `python app.py` serves it; `gunicorn app:server` hosts it."""

import os
import sys
from argparse import ArgumentParser
from pathlib import Path

from components.web.address import with_address
from components.web.application import PLOTLY, create_app, health, plotly_script
from components.web.serving import serve, warm_up
from models.core.registry import added_models
from pages import page_of
from wildbounds._own_models import models_in_file

__all__ = ["PLOTLY", "app", "health", "plotly_script", "server", "warm_up"]

for file in filter(None, os.environ.get("WILDBOUNDS_MODEL", "").split(os.pathsep)):
    models_in_file(Path(file))
for model in added_models():
    page_of(model)

app = create_app()
server = app.server

if __name__ == "__main__":
    options = with_address(ArgumentParser(description="Serve the dashboard.")).parse_args()
    sys.exit(serve(server, options.host, options.port))
