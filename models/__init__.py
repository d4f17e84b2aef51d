"""The science. Nothing in this package imports Dash or Plotly."""

VERSION = "0.1.0"
