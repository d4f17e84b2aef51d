"""The part of the home page for those who come back: it opens a file, and lists recent work."""

from collections.abc import Mapping

from dash import dcc, html
from dash.development.base_component import Component

from components.text.language import _, say
from components.text.paths import prefix
from components.views.page import AnyPage
from components.web.elements import notice
from components.web.files import open_button
from components.web.markup import to_json
from models.core.scenario.files import MAX_FILE_BYTES


def _settings(pages: Mapping[str, AnyPage]) -> str:
    """Return JSON for the home page's script: the pages' titles, and the words that it shows."""
    too_large = _(
        "That file is too large to be a scenario, which can be {most:g} MB.",
        most=MAX_FILE_BYTES / 1e6,
    )
    return to_json(
        {
            "prefix": prefix(),
            "titles": {name: say(page.title) for name, page in pages.items()},
            "mostBytes": {"scenario-file": MAX_FILE_BYTES},
            "notices": {
                "tooLarge": notice(too_large, True),
                "unreachable": notice(_("The server did not answer. Try again."), True),
            },
            "words": {
                "remove": _("Remove"),
                "removed": _("Removed from the list."),
                "putBack": _("Put it back"),
            },
        }
    )


def earlier_work(pages: Mapping[str, AnyPage]) -> Component:
    """Build the home page's Open button, and the place where assets/recent.js lists recent work."""
    kept = _("Only this browser keeps this list. Save a file of anything that matters.")
    recent = [html.H3(_("Recent work")), html.Ul(id="recent"), html.P(kept, className="note")]
    children = [
        html.H2(_("Carry on with earlier work")),
        html.P(_("Back with a new count? Open the plan that you saved.")),
        open_button("strong"),
        html.Div(id="notice", role="status"),
        html.Div(recent, className="recent"),
        dcc.Store(id="home-settings", data=_settings(pages)),
        dcc.Store(id="message"),
        dcc.Store(id="do-reopen"),
    ]
    return html.Section(children, id="earlier", className="card")
