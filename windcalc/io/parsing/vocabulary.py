"""What a column's header means, in English, French or Arabic and in loggers' shorthand."""

import re
from dataclasses import dataclass
from functools import lru_cache

from windcalc.io.parsing import irradiance, units
from windcalc.io.tables.text import fold

SPEED_LIKE = ("speed", "gust", "speed_std", "east", "north")


@dataclass(frozen=True)
class Meaning:
    """A meaning is the quantity, unit and height that a header gives for its column.

    `east` and `north` are wind components. A `weak` speed yields to any plainly named one, and a
    `weak` direction must have the values of one.
    """

    quantity: str | None = None
    unit: str | None = None
    height_m: float | None = None
    weak: bool = False


def words(whole: str, parts: str = "") -> re.Pattern[str]:
    """Compile a pattern that matches any of `whole` as a word, or any of `parts` anywhere.

    A whole word may have the Arabic article before it.
    """
    pattern = rf"(?<![^\W\d])(?:ال)?(?:{whole})(?![^\W\d])"
    return re.compile(f"{pattern}|{parts}" if parts else pattern)


_HEIGHT = re.compile(
    r"(\d+(?:[.,]\d+)?)\s?(?:(ft|feet|foot|pieds?|قدم)|met(?:er|re)s?|متر|امتار|م(?!\w)"
    r"|m(?!(?:in|ean|ax|oy|ph|b|m|n\b(?<= mn))))"
)
_BARE_HEIGHT = re.compile(
    r"(?:\b(?:ws|wd|wspd|wdir|spd|speed|dir|direction|vitesse|wind|vent|ff|[uvd]|at|a)|@)"
    r" ?(\d{1,3})(?![\d.,]| ?(?:min|mn|h\b|hr|hour|s\b|sec))"
)
_OTHER = words(
    "source|uncert\\w*|flags?|q|qc|qa|qn|quality|qualite|status|code|count|obs count|attributes"
    "|samp|samples|tx|chill|index|shear|veer|vertical|vert|w|z|turbine|rotor|nacelle|generator"
    "|shaft|fan|sound|power|energy|density|availability|error|heure|hour of|time of|time"
    "|class|scale|offset|slope|range|cnr|friction|current|wave|probable|جوده"
    "|tot|total|sum|cumul\\w*"
    "|median|mediane|modal|vmp|vme|vmaxe|wpd|tmx|tmn|u[xyz]|u ?star|diag",
    "windchill|windshear|gustdir",
)
# A sensor's height or kind, a value on a pressure level, or one in a unit that no sensor here has.
_ABOUT_SENSOR = re.compile(r"(?<!hub )\b(?:height|elevation|altitude|type|change)\W*$")
_PRESSURE_LEVEL = re.compile(r"\d{3} ?(?:hpa|mb)\b")
_FOREIGN_UNIT = re.compile(r"(?<![\d ]) ?[(\[](?:m|mm|cm|ft|hours?|v|volts?|kg/m.?3|db)[)\]]")
_NOT_AIR = words(
    "dew|dewpoint|rosee|orvalho|wet|soil|sol|ground|grass|in|inside|indoor|int|logger|panel|ptemp"
    "|cell|module|battery"
    "|sea|water|eau|mer|surface temp\\w*|skin|feels?|apparent|2nd|3rd|delta|potential|virtual"
    "|specific|absolute|vapou?r|vapeur|tendency|msl|slp|mslp|qnh|qff|altimeter|barometer|bar"
    "|reduced|reduite|reduzida|ندي|بحر|تربه",
    "sealevel|dewp|2mdew|2mwet",
)
_SPEED = words(
    "ws|ff|vel|vit|vv|vmoy|anem\\w*|windly|sknt|awnd|sfcwind|سرعه|سرعات",
    "speed|spd|vitesse|veloci|geschwindigkeit|wspeed|windsp|winsp",
)
_WIND = words("wind|winds|wnd|vent|vents|vento|viento|رياح|ريح")
_DIRECTION = words(
    "dir|wd|ddd|dd|drct|vane|girouette|bearing|اتجاه",
    r"direction|direcao|direccion|richtung|wdir|winddir|windir|wnddir",
)
_PLAIN_DIRECTION = words("dir|vane|girouette|drct|ddd|wind|vent|اتجاه", "direc|richtung|wdir|ddir")
_SENSOR_WORDS = words(r"wd|dd|bearing|avg|mean|ave?|moy\w*|mast|top|ch|wvt|wvc|smp|\w")
_GUST = words("gst|raf|raj|rafales?|rajada|racha|هبه|هبات", "gust")
_STD = words(
    "sd|sdu|std|stdv|sig|sigma|σ|ecart|انحراف", r"std|stdev|standard dev|deviation|dispersion"
)
_MAX = words("mx|hi|high|highest|peak|قصوي|اقصي|عظمي", "max")
_MIN = words(
    r"(?<!\d)(?<!\d[ -])min|mini|minimum|minimale?|minima|low|lowest|lull|صغري|ادني", r"[a-z]min\b"
)
_TURBULENCE = words("ti", "turbulence")
_TEMPERATURE = words(
    "t|ta|tair|tmp|tmpc|tmpf|tmean|tavg|tmoy|dry.?bulb|حراره", r"temp(?!s\b)|airt[cf]?\b"
)
_PRESSURE = words("p|ps|sp|bp|pres|press|baro|qfe|stp|ضغط", "pressure|pression|pressao|presion")
_ANY_SENSOR = words("pre?|prs", "analog")
_HUMIDITY = words("rh|rhum|relh|relhum|hum|^hr|رطوبه", "humid|umidade|humedad")
_COMPONENT = re.compile(r"^(?:([uv]) ?\d+ ?m?|.*\b([uv])[ -](?:component|wind)\b.*)$")
# Neither a vector mean nor a single sample is the mean speed of its interval.
_SECOND_BEST = words("vector|vectoriel(?:le)?|vec|resultant|rslt|u wvt|smp")


@lru_cache(4096)
def spaced(header: str) -> str:
    """Fold a header, and split camelCase and snake_case into words."""
    joints = r"(?<=[a-z]{2})(?=[A-Z][A-Za-z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})"
    header = re.sub(r"(Temp[a-z]*(?:[A-Z][a-z]+)*)([FCK])$", r"\1 (\2)", header[:200])
    header = re.sub(joints, " ", header)
    return fold(header.replace("_", " "))


def find_height(folded: str) -> float | None:
    """Return the height that folded text gives, in metres, or None if it has no plausible one."""
    if match := _HEIGHT.search(folded):
        height = float(match[1].replace(",", ".")) * (units.FOOT if match[2] else 1)
        return round(height, 2) if 0.5 <= height <= 500 else None
    return None


@lru_cache(4096)
def meaning(header: str) -> Meaning:
    """Work out the quantity, unit and height of a column from its header."""
    if _PRESSURE_LEVEL.search(spaced(header)):
        return Meaning()
    if irradiance.is_irradiance(spaced(header)):
        return Meaning("irradiance", irradiance.find_unit(spaced(header)))
    unit, text = units.find_unit(spaced(header))
    if _ABOUT_SENSOR.search(text) or (not unit and _FOREIGN_UNIT.search(text)):
        return Meaning()
    height = find_height(text)
    # WS_80 gives a height, but WS_1 only numbers a sensor.
    if height is None and (match := _BARE_HEIGHT.search(text)):
        height = float(match[1]) if 10 <= int(match[1]) <= 300 else None
    quantity, weak = _quantity(text, unit)
    if quantity and unit and unit != units.TENTHS and not units.fits(unit, quantity):
        if quantity != "temperature" or unit != "°":
            return Meaning()
        unit = None
    return Meaning(quantity, unit, height, weak)


def _quantity(text: str, unit: str | None) -> tuple[str | None, bool]:
    if _OTHER.search(
        re.sub(r"(?:(?<=\dm)|(?<=\d m)) ?[nsew]\b|\b[nsew] (?=avg|sd|max|min|gust)", " ", text)
    ):
        return None, False
    if match := _COMPONENT.match(text.strip(" ()[]")):
        return ("east" if "u" in match.groups() else "north"), False
    std, maximum, minimum = (bool(pattern.search(text)) for pattern in (_STD, _MAX, _MIN))
    gust, speed_unit = bool(_GUST.search(text)), units.fits(unit, "speed")
    if (_DIRECTION.search(text) and not speed_unit) or (unit == "°" and text.strip(" ()[]") == "d"):
        has_other_words = bool(re.search(r"[^\W\d]", _SENSOR_WORDS.sub(" ", text)))
        is_hint = has_other_words and not unit and not _PLAIN_DIRECTION.search(text)
        return (None if std or maximum or minimum or gust else "direction"), is_hint
    if _TURBULENCE.search(text):
        return "turbulence_intensity", False
    names_speed = bool(_SPEED.search(text))
    if names_speed or gust or speed_unit or _WIND.search(text):
        if unit == "°" and not names_speed:
            return (None if std or maximum or minimum or gust else "direction"), False
        if minimum or (
            re.search(r"\brun\b|parcours|\((?:km|miles?)\)", text)
            and unit not in ("km/day", "mi/day")
        ):
            return None, False
        if std or gust or maximum:
            return ("speed_std" if std else "gust"), False
        return "speed", not names_speed or bool(_SECOND_BEST.search(text))
    if re.fullmatch(r"\W*(sd|std|std\.? ?dev|sigma|σ|ecart.type|standard deviation)\W*", text):
        return "speed_std", True
    return (
        None if std or maximum or minimum or _NOT_AIR.search(text) else _air_quantity(text, unit)
    ), False


def _air_quantity(text: str, unit: str | None) -> str | None:
    if _HUMIDITY.search(text) and (unit == "%" or text.strip() != "hr"):
        return "humidity"
    if _PRESSURE.search(text) or (unit in units.PRESSURES and _ANY_SENSOR.search(text)):
        return "pressure"
    if _TEMPERATURE.search(text) or ("analog" in text and unit in ("°C", "°F")):
        return "temperature"
    return None


# Columns that say when and where, matched against the whole header without brackets.
_ROLES = {
    "year": "year|years|yr|yyyy|yy|annees?|an|ano|jahr|سنه|عام",
    "month": "month|months|mon|mo|mm|mois|mes|monat|شهر",
    "day_of_year": "doy|day of (?:the )?year|julian(?: da(?:y|te))?|jd|jday"
    "|jour julien|jour de l.annee",
    "day": "day|dy|day of month|jour|jj|dia|tag|يوم",
    "hour": "hours?|hr|hh|h|hora(?: medicao)?|heures?(?: locale| d.obs\\w*| de mesure)?|hhmm|hrmn"
    "|obs time|hour of (?:day|obs\\w*)|stunde|ساعه(?: الرصد)?",
    "minute": "minutes?|min|mn|mi|دقيقه",
    "second": "seconds?|sec|ss|secondes?",
    "half_day": "am ?/? ?pm",
    "stamp": r"(?:.* )?(?:date\w*|\w*timestamp|time\w*|horodat\w+|temps|datum|mess datum|fecha"
    r"|yyyymmdd\w*|aaaamm\w*|yearmoda|(?:ال)?(?:تاريخ|وقت|زمن|توقيت))(?:[ /&].*)?"
    r"|data(?: medicao)?|valid|dt|utc|ts",
    "station": r"stations?|(?:station|stations|stn|site|wmo|gh|eg gh) ?(?:id|code|no|number)"
    r"|stn|stid|id|wmo|usaf|poste|num poste|numer sta|(?:code|id|numero) (?:de (?:la )?)?station"
    r"|site|location|(?:رقم |رمز )?(?:ال)?محطه",
    "name": r"(?:station |site |s|stn ?)?name"
    r"|nom(?: usuel| (?:de (?:la )?)?station)?|اسم(?: المحطه)?",
    "latitude": "latitude|lat|geogr ?2|خط العرض",
    "longitude": "longitude|long?|lng|geogr ?1|خط الطول",
    "elevation": "elevation|elev|altitude|alti?|ارتفاع",
    "element": r"elements?|(?:eg )?el(?:ement)? (?:abbreviation|code|name)|parameters?|parametre"
    r"|eg el|elid|variable|datatype|عنصر",
    "value": "values?|valeurs?|val|obs value|data value|reading|قيمه",
    "unit": "units?|unites?|وحده",
    "sensor_height": "(?:(?:sensor|measurement|anemometer|w ?speed|wind(?: speed)?) )?height"
    "|hauteur",
    "period": "periode?|season|saison|فصل|موسم|فتره",
}
_ROLE_PATTERNS = {role: re.compile(f"(?:ال)?(?:{text})") for role, text in _ROLES.items()}
TIME_ROLES = ("stamp", "year", "month", "day", "day_of_year", "hour", "minute")


@lru_cache(4096)
def role(header: str) -> str | None:
    """Return the role of a column that holds no measurement, such as "year", or else None."""
    text = re.sub(
        r"[(\[].*?[)\]]|\b(?:utc|gmt|lst|local|tu)\b(?!$(?<=^utc))[+\-\d:]*", " ", spaced(header)
    )
    text = " ".join(text.strip(" #*:.<>").split())
    if re.search("zone|offset|peak|gust|max", text) or meaning(header).unit == "%":
        return None
    return next((role for role, pattern in _ROLE_PATTERNS.items() if pattern.fullmatch(text)), None)
