"""The spreadsheet of districts: the words by which an import knows each column."""

from models.core.sheets import PlaceSheet

_NO = r"\b(no|not|sans|pas d\w*|aucune?|sin|ni|interdi\w*|prohib\w*|ban\w*|forbid\w*)\b"
_DOVECOTES = r"\b(dove ?cote?s?|lofts?|pigeonniers?|palomar(es)?)\b"


def _both(one: str, other: str) -> str:
    return f"^(?=.*{one})(?=.*{other})"


SHEET = PlaceSheet(
    "districts",
    count="birds",
    whole="birds",
    headers=(
        ("no_campaign", _both(_NO, r"\b(campaign|campagne|campana)")),
        ("no_trapping", _both(_NO, r"\b(trap(s|ping)|pieg|captur(e|es|a|as)\b|tramp)")),
        ("no_dosing", _both(_NO, r"\b(feed|dos[ie]|grain|aliment|pienso|contracep|anticoncep)")),
        ("waits", r"\b(waits?|waiting|attend|attente|esperan?)\b"),
        (
            "max_dovecotes",
            _both(_DOVECOTES, r"\b(sites?|max|most|emplace|sitios|lugares|emplaz|ubic)"),
        ),
        ("open_dovecotes", _DOVECOTES),
        ("unmanaged", r"\b(unmanaged|no management|(sans|sin) (gestion|control)|capaci[td])"),
        ("floor", r"\b(fewest|floor|min|minim\w+|plancher|suelo|au moins)\b"),
        ("ceiling", r"\b(most|ceiling|max|maxim\w+|plafond|techo|tope|au plus)\b"),
        ("priority", r"\bpriori"),
        ("inhabitants", r"\b(inhabitants?|residents?|people|humans?|habitant\w*|hab|vecinos)\b"),
        ("birds", r"\b(birds?|pigeons?|oiseaux|palomas?|aves|coloms)\b"),
        ("area", r"\b(area|surface|superficie|extension|km2|m2|ha|hectar\w+)\b"),
        ("inhabitants", r"\b(pop|population|poblacion?)\d*\b"),
        ("birds", r"\b(count(s|ed)?|census|comptages?|effectifs?|recuentos?|conteos?|censo)\b"),
    ),
    unclear=r"\b(pop|population|poblacion?)\d*\b",
)
