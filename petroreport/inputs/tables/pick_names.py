"""What the name of a pick says: a top or a base, of which unit, and how large a unit."""

import re
from enum import IntEnum

from petroreport.inputs.readers.dataset import name_key

_LONGEST_NAME = 100
_TOP = "top|tope|topo|cima|techo|toit|topp|tetto|oberkante|кровля|кр"
_BASE = "base|bottom|btm|bot|fondo|piso|mur|basis|bunn|letto|unterkante|подошва|под"
_OF = r"(?:(?:of the|of|de la|del|de|da|do|du|des|der|van|av) )?"
_SIDE_FIRST = re.compile(rf"(?i)(?:({_TOP})|{_BASE})[ _.:\-]+{_OF}(.+)")
_SIDE_LAST = re.compile(rf"(?i)(.+?)[ _,(\-]+(?:({_TOP})|{_BASE})\)?")
_RUN_TOGETHER = re.compile(r"(?:(Top)|Base)([A-Z].*)")
_GLUED_ON = re.compile(r"(.*[a-z\d]|.+(?=[A-Z][a-z]))(?:(Top|TOP)|Base|BASE)")
_END = re.compile(
    rf"(?i){_BASE}|[dlr]?t\.?d\.?|total depth|end|eoh|p\.?t\.?|profundidad total|endteufe|забой"
)
# What a geologist lists among the tops, though it starts no rock. Horseshoe and Cap Rock are rock.
_EVENT = re.compile(
    r"""(?ix)
    (.+[ _(])?(owc|woc|goc|gwc|fwl|odt|gdt|wut|внк|гнк|гвк)([ _)?].*)?
    | .*\b(oil|gas|water|fluid)\ contact\b.* | free\ water\ level
    | contacto\ (de\ )?(agua|gas|aceite|petr[oó]leo)\b.*
    | .*\b(casing|csg)\b.* | .*\d.*\ shoe | zapata\ (de\ )?(tr\b|\d+\ ?(\d/\d|["”])).*
    | kop | kick[ -]?off(\ point)?
    | (fault|falla)([ _\#-]*\d+|\ [a-z]\d*)?
    | ((top|base)\ (of\ )?)?(core|núcleo)[ \#]*\d+(\ (top|base))?
    """
)
_NULL = re.compile(r"(?i)-999+([.,]\d*)?|999[.,]250*|-?1e\+?30|null|none|nan|undef(ined)?|#?n/a|-+")
_GROUND = re.compile(r"(?i)sea ?(bed|floor|bottom)|mud ?line|fondo marino|havbunn")


class Rank(IntEnum):
    """From the largest unit to the smallest. A unit whose rank is unknown passes as a formation."""

    GROUND = 0
    SUPERGROUP = 1
    GROUP = 2
    SUBGROUP = 3
    FORMATION = 4
    MEMBER = 5


_RANKS = {
    Rank.SUPERGROUP: "supergroup|supergrupo|supergroep",
    Rank.SUBGROUP: "subgroup|subgrupo|subgroep",
    Rank.GROUP: "group|grp|gp|gpo|grupo|groupe|gruppe|gruppen|groep|gruppo|серия",
    Rank.MEMBER: "member|mbr|mb|miembro|mbro|membro|membre|laagpakket|ledd|пачка",
    Rank.FORMATION: "formation|fm|formaci[oó]n|forma[cç][aã]o|formatie|formasjon(en)?|свита",
}
_RANK_WORDS = {
    rank: re.compile(rf"(?i)(?<![^\W_])({words})(?![^\W_])") for rank, words in _RANKS.items()
}


def side_and_unit(name: str) -> tuple[str, str]:
    """('base', 'Hugin Fm.') for 'Hugin Fm. Base'. The side is top, base, end, null or empty."""
    if _NULL.fullmatch(name):
        return "null", ""
    if not name or _END.fullmatch(name):
        return "end", ""
    if _GROUND.fullmatch(name):
        return "", name
    if found := _SIDE_FIRST.fullmatch(name) or _RUN_TOGETHER.fullmatch(name):
        return "top" if found[1] else "base", found[2]
    if found := _SIDE_LAST.fullmatch(name) or _GLUED_ON.fullmatch(name):
        return "top" if found[2] else "base", found[1]
    return "", name


def is_event(name: str) -> bool:
    """Whether it names a fluid contact, a fault, a core or a point of the drilling."""
    return bool(_EVENT.fullmatch(name[:_LONGEST_NAME]))


def side_in(word: str) -> str:
    """For a column that holds nothing but the side."""
    if re.fullmatch(_TOP, word, re.IGNORECASE):
        return "top"
    return "base" if re.fullmatch(_BASE, word, re.IGNORECASE) else ""


def rank_in(text: str) -> Rank | None:
    if _GROUND.fullmatch(text):
        return Rank.GROUND
    return next((rank for rank, words in _RANK_WORDS.items() if words.search(text)), None)


def is_rank(text: str) -> bool:
    return any(words.fullmatch(text) for words in _RANK_WORDS.values())


def unit_key(unit: str) -> str:
    """Equal for 'Hugin Fm.' and 'HUGIN', with a space after each word."""
    words = re.findall(r"[^\W_]+", _RANK_WORDS[Rank.FORMATION].sub(" ", unit)) or [unit]
    return "".join(f"{name_key(word)} " for word in words)
