"""Words that hint at what a label means, as patterns over `cells.folded` text.

They are in English, German, Dutch, French, Spanish, Portuguese, Italian and the Nordic languages.
A word only ever settles a reading that the values allow; without one, the values or the user do.
"""

import re

from importing import cells


def any_of(*lines: str) -> str:
    """Return a pattern for any of these whole words. "_" is a space, and "*" is any letters."""
    words = "|".join(" ".join(lines).split()).replace("_", " ").replace("*", r"\w*")
    return rf"\b(?:{words})\b"


def says(cell: cells.Cell, pattern: str) -> bool:
    """Return whether a cell's folded text matches the regular expression."""
    return bool(re.search(pattern, cells.folded(cell)))


def without(cell: cells.Cell, *patterns: str) -> str:
    """Return a cell's folded text, without whatever the patterns match."""
    return " ".join(re.sub("|".join(patterns), " ", cells.folded(cell)).split())


YEAR = any_of("years? yrs? dates? jahr anos? anio annees? anno jaar ar aar datum fecha vuosi rok")
TOTAL = any_of(
    "(grand_|sub_?)?(tota+l|totals|totale|totaux|totalt|totales) sum summe summa suma som somme",
    "*gesamt* zusammen ensemble overall combined i_alt",
    "all(_the)?_(sites|plots|areas|zones|districts|colonies) (?<!._)(all|alle|tous|todos)(?!_)",
)
SUMMARY = f"{TOTAL}|" + any_of(
    "mean average avg median mittel* *schnitt moyenne media promedio gemiddeld* medel* min max",
    "minimum maximum target goal ziel* objectif objetivo obiettivo doel baseline reference",
    "forecast projected projection prognos* prevision* change trend since seit depuis desde sinds",
    "peak",
)
IN_A_YEAR = any_of(
    "jan* f[ae][bv]* mar[cszt]* mar maart ap?v?r* abr* ma[iyj] mayo mei jun* jui* jul* au?g* aout",
    "sep* o[ck]t* nov* d[ei][czs]* ene* spring summer autumn fall winter fruhjahr sommer herbst",
    "printemps ete automne hiver primavera verano otono invierno fy q t z season saison year",
    "est estimated? provisional prov prelim* partial vorlaufig provisoire revised rev [a-z]",
)
ABOUT = any_of(
    "c ca cca circa about approx* around roughly est estimated? env environ etwa rund ung* aprox*",
    "unos unas cerca_de ongeveer omkring cirka",
)
PAIRS = any_of(
    "pairs? prs bp *paare? *paaren paren *paren couples? parejas? casais coppie parit",
    "(antal|antall|hekkende|hackande)_par ^par$ hekkepar ynglepar nests? nester nids nidos nidi",
    "nesten territor* reviere?",
)
FEMALE = any_of(
    "females? fem weib* femelles? hembras? femmin* femeas? vrouw* hon(a|or) hinds? does? ewes?",
    "cows? sows? hens? vixens? nann(y|ies) ricken? geiss* biches? ciervas? f w",
)
MALE = any_of(
    "males? mann* machos? maschi* han(e|ar) stags? bucks? rams? bulls? boars? cocks? bill(y|ies)",
    "bocke? m",
)
SITE = (
    "^(sites?|plots?|routes?|transects?|zones?|id|units?|districts?|regions?|[wgd]mu|dau)"
    "( (id|no|nr|number|code))?$"
)
# Neither a count nor an amount, though its header may name one.
ABOUT_ONE = "%|" + any_of(
    "quotas? tac targets? planned permits? rate share percent se sd cv ci [lu]cl lower upper low",
    "high min max error projected forecast abschussplan abschusssoll kvoter? kvot cupo",
)
YOUNG = any_of(
    "newborns? neonates? young yoy calf calves pups? fawns? lambs? kids? piglets? chicks? cubs?",
    "kits? foals? eggs? hatchlings? fledglings? seeds? recruits? kalb* kitz* frischling* faons?",
    "marcassins? veaux? crias? kalv* kalf cabritos? chevreaux? jeunes? joven* both",
)
CLASSES = f"{FEMALE}|{MALE}|{YOUNG}|" + any_of("antler(ed|less) adults? yearlings? juveniles?")
SHORT_STEP = any_of(
    "months? monthly weeks? weekly days? daily quarterly half_year* semi_?annual* bi_?annual*",
    "biennial* per_season monat* woche* mois mensuel* semaines? mes meses mensual* semanas? maand*",
)
