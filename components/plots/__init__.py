"""Figures, as the dicts that Plotly takes."""
