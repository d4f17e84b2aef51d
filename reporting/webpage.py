"""A report as one HTML file, which holds its own plots and loads nothing."""

from importlib.resources import files
from pathlib import Path

from jinja2 import Environment, FileSystemLoader

from components.text.language import current
from reporting import style
from reporting.blocks import Report

HERE = Path(__file__).parent


def write(report: Report) -> bytes:
    """Return a report as the bytes of one HTML file, with interactive plots."""
    scripts = (
        files("plotly") / "package_data" / "plotly.min.js",
        HERE.parent / "assets" / "plots.js",
        HERE.parent / "assets" / "places.js",
    )
    template = Environment(loader=FileSystemLoader(HERE), autoescape=True).get_template(
        "report.html"
    )
    return template.render(
        report=report,
        language=current.get().code,
        blocks=[(type(block).__name__, block) for block in report.blocks],
        style=style,
        scripts=[script.read_text(encoding="utf-8") for script in scripts],
    ).encode()
