from components.plots import figures, theme

NAME = '<b>Hares</b> &amp; <a href="#x">more</a>'


def test_tags_in_a_name_stay_text_in_every_part_of_a_plot(page):
    figure = figures.figure(
        [figures.markers(NAME, (1, 1), theme.BLUE)],
        figures.axis(NAME, 0, 2),
        figures.axis("", 0, 2, tickvals=[1], ticktext=[NAME]),
        annotations=[figures.label(NAME, 1, 0.5)],
        hoverlabel={"namelength": -1},
    )
    figure["data"] *= 2  # Plotly names a trace on hover only if there are several.
    shown = page.open("/culling").run(
        """
        const card = document.querySelector("#card-time");
        wildbounds.drawPlot(card, arguments[0]);
        const plot = card.querySelector(".js-plotly-plot");
        Plotly.Fx.hover(plot, [{ curveNumber: 0, pointNumber: 0 }]);
        return arguments[1].map((part) => card.querySelector(part).textContent);
        """,
        figure,
        [".legend-list li", ".xtitle", ".ytick text", ".annotation-text", ".hovertext .name"],
    )
    assert shown == ["⬤" + NAME, NAME, NAME, NAME, NAME]
