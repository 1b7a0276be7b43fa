"""What people call each column, and the units that they give it in."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache


class Field:
    """One kind of column, and its headers. Its ``last_resorts`` count only if no other is there.

    ``units`` turns each unit that it may come in into the first.
    """

    def __init__(self, names: str, last_resorts: str, *units: tuple[str, float]) -> None:
        self.names, self.last_resorts = set(names.split()), set(last_resorts.split())
        self.units = {word: factor for words, factor in units for word in words.split()}


_YEARS, _MONTHS = "years year yr yrs y", "months month mo"
_WEIGHTS = (
    ("g gram grams gr gm", 1),
    ("kg kgs kilogram kilograms kilo kilos", 1000),
    ("mg", 0.001),
    ("t tonne tonnes", 1e6),
    ("lb lbs pounds", 453.59237),
    ("oz", 28.349523125),
)
_SHARES = ("proportion prop fraction share", 1), ("% percent percentage pct", 0.01)
_SELECTION = "selection selectivity sel sa partial partialf partialrecruitment selectionpattern"

# Names are written in small letters with no spaces, which is how headers are compared.
FIELDS = {
    "age": Field(
        "age ages agegroup ageclass",
        "a t",
        (_YEARS, 1),
        (_MONTHS, 1 / 12),
        ("quarters quarter", 1 / 4),
        ("weeks week", 1 / 52),
        ("days day", 1 / 365),
    ),
    "selection": Field(
        f"{_SELECTION} s selpat exploitationpattern vulnerability", "f fa pr", *_SHARES
    ),
    "weight": Field(
        "weight weights w wa wt wgt meanweight meanwt averageweight catchweight "
        "catchwt cw cwt weca",
        "mass waa",
        *_WEIGHTS,
    ),
    "stock_weight": Field("stockweight stockwt sw swt west", "", *_WEIGHTS),
    "M": Field(
        "m ma naturalmortality natmort natmor natm",
        "",
        (_YEARS, 1),
        (_MONTHS, 12),
        ("quarter", 4),
        ("week", 52),
        ("day", 365),
    ),
    "maturity": Field(
        "maturity mat mature proportionmature propmature propmat maturityogive", "", *_SHARES
    ),
    "length": Field(
        "length lengths len lengthclass lengthgroup lengthinterval "
        "midlength midlengths midpoint totallength forklength standardlength",
        "l tl fl sl ml mid class size sizeclass",
        ("cm cms centimetres centimeters centimetre centimeter", 1),
        ("mm millimetres millimeters millimetre millimeter", 0.1),
        ("m metres meters metre meter", 100),
        ("in inch inches", 2.54),
    ),
    "count": Field(
        "count counts frequency frequencies freq n number numbers numberoffish nfish "
        "nooffish nocaught nos individuals abundance",
        "catch no f",
    ),
    "P": Field(
        f"{_SELECTION} p s probability prob probabilityofcapture retention retained", "", *_SHARES
    ),
    "retained": Field("retained codend", ""),
    "escaped": Field("escaped cover", ""),
    **dict.fromkeys(["retained_factor", "escaped_factor"], Field("", "", *_SHARES)),
    **dict.fromkeys(["F_before_spawning", "M_before_spawning"], Field("", "", *_SHARES)),
}
_ALL_NAMES = {name for field in FIELDS.values() for name in field.names}
_FILLERS = {"in", "per", "at", "age", "length", "1"}  # as in "weight at age in kg"


# Of the words below, only "fish length" makes a reader use a column. The others stop it, or shape
# its advice. They are English, Spanish, French, Portuguese and Indonesian, with no accents.
_MEANINGS = {
    "species": r".*(species|especie|espece|spesies|aphia|taxon).*|.*\b(specie|spp?|taxa|genus)\b.*"
    r"|spec|3a( code)?|jenis( ikan)?|.*\bsp(p|ec)? ?(code|name|cd|id)|(cod|kode) ?e?sp"
    r"|(fao|asfis) ?code|alpha ?3( code)?|espece?|esp"
    r"|(.* )?(scientific|sci|latin|common|english|local|fish) ?name.*"
    r"|nama (ikan|ilmiah|latin|lokal|umum)"
    r"|nom(bre|e)? (ci?entifico|scientifique|latin|comu[nm]|commun|vulgar|vernaculaire|popular)",
    "length": r".*(leng|lngt|lgth|tall[ae]|taille|longitud\b|longueur|largo|comprim).*"
    r"|.*(panjang|ukuran).*"
    r"|\D*\b(len|size|l|lt|lf|lh|ct|tl|fl|sl|cm|mm|mids?|midpoint|from|lower|upper)\b\D*",
    "fish length": r"((t|f|s|tot|total|fork|std|standard|fish|body|mid|mean|carapace|mantle|shell"
    r"|(classe?|marca|rango) de|kelas) ?)?"
    r"(l|length|len|lngt|lngth|lgth|lgt|lenght|tallas?|tailles?|longueur|largo|comprimento|panjang"
    r"|longitud(?= (total|furcal|horquilla))|size|cl|lt|lf|lh)"
    r" ?(class?e?|cls|group|grp|bins?|cat|category|mids?|midpoint|totale?|tl|fl|furcal|horquilla"
    r"|fourche|cagak|ikan)?( (in|en|em))?( ?[cm]m)?",
    "shell": r".*(carapa|cefalot|cephalot|shell).*|(.* )?(cl|lc|cw|ocl)( .*)?",
    "kind of length": r"(length|len|lngt|size|meas\w*|len meas)( ?meas\w*)?"
    r" ?(type|code|kind|method)"
    r"|(type|kind|tipo) (of|de) (length|measure\w*|talla|medida|longueur|mesure|comprimento)",
    "way to measure": r"(fork|total|standard|std|furcal|horquilla|fourche|carapace|mantle)( \w+)?"
    r"|[fts] ?l|l ?[fths]|pcl|ljfl|efl|cfl",
    "id": r"(.* )?(u?u?id|ids|tag|key|serial|record|index|identifier)( .*)?|(?!gr|m)[a-z]{1,2}id"
    r"|(haul|tow|trip|fish|sample|stn?|station|cruise|survey|event|site|net|vessel|set|obs|row|rec)"
    r" ?(id|key|code|no|nr|num|number|join)",
    "of one fish": r"(age|edad|idade|umur|maturity|stage|sex[oe]?|specimen|ind(iv\w*)?)s?( \D+)?",
    "period": r"x?(19|20)\d\d\w*( .*)?|.*\D(19|20)\d\d|(jan|feb|mar|apr|may|jun|jul|aug"
    r"|sep|oct|nov|dec|ene|abr|ago|dic)(uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?( ?\d+)?",
    "step": r"(time ?)?step|seas(on)?s?|quarter|qtr|q|half( ?year)?|hy|semest(er|re)|trimestre"
    r"|month|mes|mois|period[eo]?|saison",
    "fleet": r"(fleet|gear|metier|flota|flottille|frota|arte|engin)s?( \w+)?",
    "part of a year": r"[qsh] ?[1-4]|spring|summer|autumn|fall|winter|(first|second|1st|2nd) half",
    "fish": r"fish|ikan|poissons?|pez|peces|pescado|peixes?",
    "stock": r"stock( name| code| id)?|name|nom|nombre|nome|nama",
    "count": r"(hl|ca)? ?(n|no|num|number) ?at ?l\w+|(catch|raised|fish|total) ?(count|freq\w*)"
    r"|catch ?no|canum|qty|raised|ekor"
    r"|fre[cqk]u?en\w+|jumlah( ikan| individu| ekor)?|effectifs?|nb|cantidad"
    r"|quantidade|(numero|nombre|n|no) de? \w+|(individuo|individu|ejemplare|exemplare)s|total",
    "weight": r".*(weight|peso|poids|berat|bobot|gonad).*|.*\b(w|wt|wgt|mass|kg|g)\b.*",
    "catch": r"(?!.*\b(cod\w*|kode|id)\b).*\b(catch|captur[ae]s?|landings?|tangkapan)\b.*",
    "measure": r".*(%|\b(per ?cent\w*|pct|prop\w*|cum\w*|acum\w*|mean|average|sd|depth|lat|lon"
    r"|latitude|longitude|temp\w*|girth|biomass|effort|to)\b).*",
    "group": r"((year|yr|ano|annee|tahun|month|mes|mois|bulan|date|fecha|data|tanggal|day|dia|week"
    r"|quarter|season|gear|arte|engin|alat tangkap|sex[oe]?|jenis kelamin|fleet|vessel|boat|trip"
    r"|haul|lance|tow|net|station|transect|site|area|port|puerto|lokasi|zon[ae]|region|sample"
    r"|specimen|maturity|stage|age|edad|idade|umur|mesh|note|comment|remark)s? ?)+"
    r"(no|nr|number|code|name)?",
    "raising": r"(?!fraction$|.*(cond|fulton|fraction (retai|matur)|retained frac)).*(\brais"
    r"|expansion|(cod|cov).*(ratio|sub)"
    r"|factor|facteur|fator|\bsub ?sampl|\bfrac|\bsampl\w* ?(frac|rat|prop)|sampled.*%|%.*sampled"
    r"|multiplier|\b[rs]f\d?\b|\b[rsq]f? ?(cod|cov)).*",
    "limit": r"(?!.*nearest).*\b(lower|upper|from|to|l?min|l?max|below|inferior"
    r"|inferieure?|bawah)\b.*",
    "total": r"(grand |sub ?|general )?(tota(l|ls|les|is|ux|al)|jumlah|σ)( .*)?|\w+ total",
    "subtotal": r".+ average",  # as a spreadsheet writes under each group of rows
    "summary": r"(sum|suma|soma|somme|mean|average|promedio|media|moyenne|rata rata)( .*)?"
    r"|sd|s d|se|st ?dev|std|median|min(imum)?|max(imum)?|n|count|var(iance)?|cv",
    "all": r"(all|both|tod[oa]s|ambos|tous|toutes|semua)( \w+)?|(\w+ )?(combined|pooled)|gabungan"
    r"|ensemble",
}


def words(text: str) -> list[str]:
    """A header's words, in small letters: "meanWeight_kg" has three."""
    text = re.sub(r"(?<=[a-z])(?=[A-Z][a-z]|ID|[CM]M\b)|(?<=[Llhn])(?=[cm]m\b)", " ", text[:200])
    return re.findall(r"[^\W_]+|%", text.casefold())


@lru_cache(maxsize=8192)
def means(text: str, *meanings: str) -> bool:
    """Whether a header, or a label in a cell, has one of the meanings above, or is that word."""
    plain = "".join(x for x in unicodedata.normalize("NFD", text) if not unicodedata.combining(x))
    return any(re.fullmatch(_MEANINGS.get(x, x), " ".join(words(plain))) for x in meanings)


def is_scientific_name(text: str) -> bool:
    """Whether a cell reads like Gadus morhua or G. morhua, and not like Purse seine."""
    latin = r"[a-z]*(?:[aiox]|[aeiouy]s|um|ae|ops|[ae]ns|on|[aeo]r)"
    forms = (
        rf"[A-Z](?:{latin}|\.)[ _](?:[a-z]{latin}|spp?)\b"  # both words could be Latin
        r"|[A-Z][a-z]{3,}(?:us|ella|odon|ops|ys)[ _][a-z]{3,}\b"  # the first surely is
        r"|[A-Z][a-z]+[ _][a-z]+(?:us|is|um|ae|ii|ata)\b"  # the second surely is
    )
    return bool(re.match(forms, text.capitalize() if text.isupper() else text))


@lru_cache(maxsize=4096)
def rank(header: str, name: str) -> int:
    """2 if ``header`` is a usual name for the column ``name``, 1 if a last resort, or else 0."""
    field, title = FIELDS[name], re.split(r"[(\[]", header)[0]
    # The name is any start of the title after which come only units and small words.
    names = {
        "".join(found[:n]).replace("%", "")
        for found in (words(title)[:12], title.casefold().split()[:12])
        for n in range(len(found) + 1)
        if set(found[n:]) <= {*field.units, *_FILLERS}
    }
    return 2 if names & field.names else 1 if names & field.last_resorts else 0


def unit_in(header: str, name: str) -> str:
    """The unit that a header gives for the column ``name``, or nothing."""
    title, *brackets = re.split(r"[(\[]", header)
    # Brackets come first, then the title from its end. Its first word is seldom a unit.
    first = [x for x in words(title)[:1] if x in ("mm", "kg", "%", "percent", "percentage")]
    told = words(" ".join(brackets)) + words(title)[:0:-1] + first
    return min((x for x in told if x in FIELDS[name].units), key=lambda x: x == "in", default="")


def join_header_words(pieces: list[str]) -> list[str]:
    """Mend headers such as "mean weight (g)" that a split at blanks has cut up."""
    joined: list[str] = []
    for word in pieces:
        is_unit = word.startswith(("(", "[")) and word.endswith((")", "]"))
        before = joined[-1].casefold() if joined else ""
        # Two short names, such as s and w, are two columns even if together they spell a third.
        # Nor does an s make a plural of the name before it.
        is_name = len(before + word) > 3 and before + word.casefold() in _ALL_NAMES - {f"{before}s"}
        if before[:1].isalpha() and (is_unit or is_name):
            joined[-1] += f" {word}"
        else:
            joined.append(word)
    return joined
