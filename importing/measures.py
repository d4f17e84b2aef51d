"""Telling what a header or a label measures: living animals, animals removed, or neither."""

import re

from importing import cells, words
from importing.cells import Cell
from importing.words import any_of

REMOVED = any_of(
    "cull(s|ed|ing)? remov(ed|als?) harvest(s|ed)? shot kill(s|ed)? bag(s|ged)? taken? offtake",
    "hunted trapped captured caught catch(es)? destroyed euthani[sz]ed slaughtered roadkills?",
    "*abschuss *abschusse abschusszahl* (jagd|jahres|gesamt|*wild)?strecken? erleg[tu]*",
    "geschossen* entnahmen? entnommen* getotet* prelev* abattue?s? abattages? tuee?s tiree?s",
    "tableaux?_de_chasse prises capturee?s? captures abatid[oa]s? capturas capturad[oa]s",
    "extraid[oa]s extraccion* cazad[oa]s sacrificad[oa]s abates? abbattut[ie] abbattiment[oi]",
    "preliev[oi] carniere uccis[ie] *afschot geschoten gedoo?de? skutte? felte? felling(er)?",
    "avskyt* (jakt)?uttak skjut(na|en|et) avskjut* fallda nedlagte? skudte? *udbytte saalis",
    "afgeschoten gestreckt* fellingstall nombre_(tue|tire) dispatched abatimentos? matad[oa]s",
    "ammut* kaadet* kaadot odstrzal pozyskanie odstrel odlov",
)
BIOMASS = any_of("*biomass* biomasa ssb tsb tb stock *bestand*")
CATCH = any_of(
    "catch* landings? landed yields? harvest* removals? captur* desembarq* debarq* prises? fang",
    "fange fangst* anlandung* aanvoer vangst* landning* cattur*",
)
# Of living animals, whereas "count" and "number" can be of anything.
LIVING = any_of(
    "census* populations? pop abundance herd_size alive living seen observed surveys? *bestand*",
    "*zahlung* effectifs? comptages? recensement censos? poblacion* populacao popolazione",
    "censiment[oi] populatie *telling* populasjon stam(me)? inventering kanta",
)
ALIVE = f"{LIVING}|{BIOMASS}"
COUNT = f"{LIVING}|" + any_of("count(s|ed)? estimated? conteo recuento contagem gezahlt geteld")
COUNTED = f"{COUNT}|" + any_of("herd size animals number total n")
AFTER = any_of("after apres tras despues nach na etter efter dopo apos depois")
BEFORE = any_of("before avant antes vor voor prima fore") + r"|\bfor(?= (jakt|felling|uttak))"
# Ways in which animals are taken or die, by which a harvest is often split.
METHODS = any_of(
    "(cross|long)?bows? archery firearms? (shot)?guns? rifles? muzzle* muzzle_load* black_powder",
    "snar(es?|ed|ing) traps? trapping poach* illegal wounding depredation damage nuisance road*",
    "vehicles? collisions? sharpshoot* fallwild unfall* ansitz* druckjagd* battues? affut approche",
    "arc arco monterias? recechos? aguardos? valwild fallvilt discards? bycatch recreational",
    "commercial artisanal trawl* longline* seine* gillnet* rejets descartes",
)
DAMAGE = any_of("damage depredation nuisance")  # Their permits are counted in animals taken.
EFFORT = any_of(
    "hunters? hunts licen[cs]es? tags permits? observers? volunteers? effort days hours boats",
    "vessels trips jager* jagdschein* chasseurs? cazadores cacadores cacciatori jagers jegere",
    "jagare licencias permis bracelets",
)
SURROUNDINGS = any_of(
    "rain* snow* temp* precip* weather winter_severity wsi mast wind nao sst ha hectares? km2?",
    "acres? costs? prices? budget revenue eur usd ratio success density index cpue age weight",
    "month day week lat* lon(g|gitude)? recruit* births? born released stocked f regen schnee*",
    "pluie neige lluvia nieve flache surface superficie kosten couts? costes?",
)
RATE = r"\b(per|pro|je|por)\b|\bpar\b ."
PER_EFFORT = any_of("(per|pro|je)(?!_(year|annum|season|jahr)) success ratio cpue")
FILLERS = any_of(
    "total annual yearly reported legal numbers? no n count of the animals sold issued active",
    "anzahl der zahl nombre numero de d antall? aantal dyr djur tiere animaux animales",
)
NO_AMOUNT = rf"{words.ABOUT_ONE}|\b(eggs?|harvestable)\b"
# Phrases that mention a removal only to say when or how the living were counted.
MENTIONS = (
    rf"(?:{AFTER}|{BEFORE}|\b(?:excluding|without|net of)\b)(?: \w+){{0,2}}? {REMOVED}"
    rf"|\b(?:pre|post|age) {REMOVED}|{REMOVED} (?:based|recapt\w*|mark\w*)"
)
SPECIES = {
    "red deer": "red_deer rot(wild|hirsch*) cerfs? ciervos? edelhert* hjort kronhjort* wapiti elk",
    "roe deer": "roe reh(e|wild)? chevreuils? corzos? capriol[oi] reeen radyr radjur",
    "fallow deer": "fallow dam(wild|hirsch*|hert*) daims? gamos? dovhjort*",
    "moose": "moose elk elch* elg alg elans? alces?",
    "reindeer": "reindeer caribou (vill|tam)rein rentier* rennes? renos?",
    "boar": "boars? pigs? hogs? swine schwarzwild wildschwein* sangliers? jabali* cinghial[ei]"
    " vildsvin villsvin zwijn*",
    "lynx": "lynx luchs* linces? gauper? lodjur",
    "wolf": "wol(f|ves|fe|ven) loups? lobos? lup[oi] ulver? ulv varg(ar)?",
    "bear": "bears? baren ours osos? bjorn(er|ar)?",
    "fox": "fox(es)? fuchse? renards? zorros? vos(sen)? rodrev",
    "hare": "hares? (feld)?hasen? lievres? liebres?",
    "rabbit": "rabbits? kaninchen lapins? conejos?",
    "chamois": "chamois gams(wild)? rebecos? camosci*",
    **{
        name: f"{name}s?"
        for name in ("bison", "cougar", "coyote", "beaver", "badger", "seal", "wolverine", "pigeon")
    },
}
DEER = {"red deer", "roe deer", "fallow deer"}


def is_removal(label: Cell) -> bool:
    """Return whether a label names animals removed, as "Shot" does and "Count after cull" not."""
    text = words.without(label, MENTIONS)
    return bool(re.search(REMOVED, text)) and not re.search(NO_AMOUNT, text)


def is_taken(label: Cell) -> bool:
    """Return whether a label names animals removed, or a fishery's catch."""
    text = words.without(label, MENTIONS)
    return is_removal(label) or bool(re.search(CATCH, text) and not re.search(NO_AMOUNT, text))


def is_only(label: Cell, *patterns: str) -> bool:
    """Return whether a label matches the first pattern, and has no words beyond the patterns'."""
    return words.says(label, patterns[0]) and not words.without(label, *patterns, FILLERS)


def is_effort(label: Cell) -> bool:
    """Return whether a label names the hunters, licences or days spent, rather than animals."""
    return is_only(label, EFFORT, METHODS, any_of("hunt(ing)? party field survey fishing"))


def species_in(label: Cell) -> set[str]:
    """Return the species that a label may name. "Elk" and "deer" can each be several."""
    text = cells.folded(label)
    found = {name for name, spellings in SPECIES.items() if re.search(any_of(spellings), text)}
    return found or (DEER if re.search(r"\bdeer\b", text) else set())
