"""A calendar file that reminds its owner of a programme's next count."""

from datetime import UTC, datetime, timedelta
from uuid import NAMESPACE_URL, uuid5

from icalendar import Calendar, Event

from components.text.language import _, paragraph, say
from components.views.page import AnyPage
from models import VERSION
from models.core.followup.programme import Programme
from models.core.uncertainty.inputs import UncertainInputs


def reminder(
    page: AnyPage, inputs: UncertainInputs, programme: Programme, file: str, address: str
) -> bytes:
    """Write an iCalendar file with an all-day event on the day of the next count.

    The event names the scenario's `file`, and the `address` of the dashboard that opens it.
    """
    subject = ", ".join(filter(None, (page.species(inputs).strip(), inputs.place.strip())))
    day, event, calendar = programme.next_count, Event(), Calendar()
    # The same count keeps its identity, so that a second import replaces the first.
    event.add("uid", str(uuid5(NAMESPACE_URL, f"{programme.first.inputs} {subject} {day.year}")))
    event.add("dtstamp", datetime.now(UTC))
    event.add("dtstart", day)
    event.add("dtend", day + timedelta(1))
    event.add("summary", _("Count due: {subject}", subject=subject or say(page.title)))
    steps = _("After the count, open the file {name} in Wildbounds, and enter it.", name=file)
    event.add("description", paragraph(steps, address))
    calendar.add("prodid", f"-//Wildbounds//{VERSION}//EN")
    calendar.add("version", "2.0")
    calendar.add_component(event)
    return bytes(calendar.to_ical())
