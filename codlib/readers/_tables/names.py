"""What columns are called, in people's own tables and in the standard exports.

Each name is a regular expression for the whole of a column's name, in lower case and without
blanks or punctuation: "Depth water [m]" is depthwaterm. Where a role lists several, the best
comes first. Names that end in _WORDS are for single words of a name, and only raise a suspicion.
"""

REMARKS = ("(note|comment|remark)s?|description|weekday|week|time|id|name|site",)
SERIAL = ("no|nr|num|number|index|row(id|name|number)?s?|serial(no|number)?|lfdnr|objectid|fid",)
BOOKKEEPING = (".*(modified|created|updated|dateofcalc|reported|submitted|downloaded).*|guid",)
INCIDENTAL = (*REMARKS, *SERIAL, *BOOKKEEPING)  # which any kind of table may have
LATITUDE = ("(decimal)?lat(itude)?(dd|deg(rees?)?)?(n|north)?(wgs84)?",)
LONGITUDE = ("(decimal)?(lon|long|lng|longitude)(dd|deg(rees?)?)?(e|east)?(wgs84)?",)
EASTING = ("(utm)?easting(m|km)?|(utm|pos|coord)?x(coord(inate)?|utm|pos)?(m|km)?",)
NORTHING = ("(utm)?northing(m|km)?|(utm|pos|coord)?y(coord(inate)?|utm|pos)?(m|km)?",)
GEOMETRY = ("geometry|wkt|(the)?geom|wktgeom",)
SHAPE_MEASURES = ("(shape|st)?(area|leng(th)?|perimeter)(km2?|m2?)?|gid",)

# Maps of animals.
RECTANGLE = ("(ices)?(stat(istical)?)?(rec|rect|rectangle|square)s?|subarea|icesname", "code|ices")
DENSITY = (
    "(mean|relative|rel)?(dens(ity)?|cpue)(.*km2?|.*h(our)?|index)?|(n|animals|ind.*)(per)?km2",
    "value|catchperhour",
)
ABUNDANCE = ("abundance|n|counts?|numbers?|animals|individuals|biomass|share|proportion",)

# Time. A column of dates is also known by its cells, whatever its name.
DATE = (
    "dates?|datum|dato|fecha|when",
    "(datetime|timestamp)(utc|gmt|local)?|yyyymmdd.*|mondayyr|timeiso8601",  # the last are ODV's
)
DAY = (
    "day|day(number|no|nr|index)|(simulation|model|project)day|tag|dag|jour|dd",
    "dayofyear|doy|yday|yearday|jday|julian(day)?",
    "days",
)
DAY_OF_YEAR = DAY[1:2]
MONTH = ("month|mon|mm|monat|maand|måned|månad|mois",)
YEAR = ("year|yr|yyyy|jahr|jaar|år|année",)
START = ("(start|begin|from)(date|day|doy)?|first(date|day)|(date|day|doy)(start|begin|from)",)
END = ("(end|finish|stop|to|until)(date|day|doy)?|last(date|day)|(date|day|doy)(end|to|until)",)
DURATION = ("(duration|length)(in)?d(ays)?|(n|no|nr|num|number)(of)?days",)
START_WORDS = "start.*|begin.*|from|first|commence.*|onset|von|anfang|van|fra|från|début|debut"
END_WORDS = (
    "end(s|ed|ing|e|date|time|datum)?|finish.*|stop.*|to|until|till?|through|last|complet.*"
    "|bis|einde?.*|tot|slut.*|fin"
)
DURATION_WORDS = "duration|days|weeks|months|dauer|duur|varighed|lasts|lasting"
OTHER_TIME_WORDS = "weeks?|wk|kw|woche|uge|months?|quarters?|seasons?|ticks?|steps?|years?"

# Calendars, and small tables of numbers
FISHING = ("fishing(mortality)?|f|fbar",)
SHARE = ("response|probability|share|effect",)
ACTIVITY = ("activity(%|01)?",)
LEVEL = (
    "(sound|noise|received|receivedsound)?level(db.*)?|db|(spl|sel)((ss|cum|rms|peak|db).*)?"
    "|(?!.*(source|threshold|reduc|atten|ambient|background|limit|shift))"
    "(.*(level|sel|spl).*db(re1.*)?|.+leveldb.*)",
)
METRIC_WORDS = "sel(ss|cum)?|spl|rms|peak|pk|lpk|cum|cumulative|ss|leq"
PROJECT = ("project(name)?", "(wind)?farm(name)?|owf", "projectid")
REACH = ("(reach|radius|range|(effect|impact|disturbance)(range|radius|distance))(km|m)?",)
WORK_LABELS = (
    "(pile|foundation|turbine|wtg|monopile|location|position|vessel|phase|event|source)"
    "(id|no|nr|number|name|type)?|type|contractor|operator|country|dayofweek|dayname"
    "|(start|end|finish|stop)(time|hour)|timeofday",
)
WORK_WORDS = (
    "op(s|eration)?s?|pil(e|es|ing)|driving|hammer(ing)?|works?|working|activ(e|ity)|construction"
    "|drilling|dredging|blasting|seismic|airguns?|sonar|uxo|shipping|vessels?|source|year"
)
# These say how the work is done, not whether it is.
ATTRIBUTE_WORDS = (
    "(un)?mitigat.*|abate.*|bubble.*|curtains?|d?bbc|nas|nms|hsd|add|deterr.*|scarer|pinger|soft"
    "|ramp|mmo|pam|bool(ean)?|flag|status|cancel.*|confirm.*|approv.*|permit.*|licen[cs].*"
    "|weather|weekend|holiday|monitor.*"
)

# Temperatures
_DEGREES = "(in)?(deg(rees?)?)?(c|celsius|k|kelvin|f|fahrenheit)?"
TEMPERATURE = (
    f"((sea|water|seawater|insitu|ctd)?temp(erature?|eratuur)?|wassertemperatur|t|wtmp|wtemp|ctdtmp)"
    f"(water|insitu|mean)?(its90)?{_DEGREES}"
    "|(temperature)?temp(pr|st|cc|cu|s9)01.*",  # the codes of the vocabulary that ICES uses
    f"(thetao|votemper|(seawater)?potentialtemperature|tpot|tempadjusted){_DEGREES}",  # Copernicus
    f"((analysed)?sst|sbt|bottomt|(sea)?(surface|bottom|sur|bot)temp(erature)?){_DEGREES}",
)
_METRES = "(in)?(m|meters?|metres?|cm|ft|feet)?"
DEPTH = (
    f"((sample|sampling|sensor|measurement|obs)?depth(water|below(sea)?surface)?|deph|depsm|z"
    f"|tiefe|diepte|dybde|djup|dyp|profondeur){_METRES}|(depth)?adepzz01.*",
    "((seawater|ctd|water)?pres(s|sure)?|ctdprs|prdm)(adjusted)?(db|dbar|decibars?)?"
    "|(pressure)?prespr01.*",
    f"(height|elevation|altitude|waterdepth){_METRES}",
)
PRESSURE = DEPTH[1:2]
DEPTH_WORDS = ".*depth.*|dep|dpt|deep|pres.*|level|layer|m|meters?|metres?|db|dbar"
FLAG_WORDS = "flags?|q[cvfa]|quality|qual|qflag|qartod"
FLAG_SCHEME_WORDS = "odv|seadatanet|sdn|argo|woce|w|sample|agg|control|code|value|data"
UNIT = ("((temp(erature)?|value)?units?)",)
VARIABLE = ("variable|parameter",)  # of a table with a row for each quantity, as Copernicus's
TIME_OF_DAY = ("hour|minute|second|hhmm(ss)?|timeofday",)
SEA_LABELS = (
    *TIME_OF_DAY,
    "(cruise|station|event|cast|sample|bottle|platform|ship|device|project|campaign|profile).*"
    "|type|institution|custodian.*|originator.*|distributor.*|doi|product.*|isapprox.*"
    "|(bot(tom)?|secchi|bathy|seafloor|sounding)depth.*"
    "|depth(of)?(bot(tom)?|seafloor).*",
)
OTHER_MEASUREMENTS = (
    "(practical|seawater(practical)?)?(p?sal|salinity).*|so|(dissolved)?(o2|oxy|dox).*|ph|chl.*"
    "|cond.*|cndc.*|density.*|sigma.*|turb.*|fluor.*|nitr.*|phos.*|sili.*|ammon.*|air.*|wind.*"
    "|.*(mol|mg|μg|ug|ml)(l|kg|m3)",
)

# Surveys: ICES DATRAS under the names that it has had, then people's own.
RECORD_TYPE = ("recordtype|recordheader",)
SPECIES = (
    "spec(ies)?(code|id|name)?|(valid)?aphia(id)?|worms(id|code)?|tsn|sp|spp|taxon(name)?"
    "|(scientific|latin|common|english|sci)name(worms)?|latin|fao(code)?|art|soort|espèce",
)
SURVEY, COUNTRY = ("survey",), ("country",)
QUARTER = ("quarter|qtr|q|quartal|kvartal|kwartaal",)
SEX = ("(individual|ind|species)?sex|gender",)
AREA = ("areacode", "area", "statrec|statisticalrectangle")
MATURITY = ("(individual)?maturity(stage)?",)
_LENGTH = "(fish|total|body|fork)?(length|lngt|len|tl|länge|laenge|lengte|længde|lengde|längd)"
LENGTH_CM = (f"{_LENGTH}(class?)?(in)?(cm|centimet(er|re)s?)",)
LENGTH_MM = (f"{_LENGTH}(class?)?(in)?(mm|millimet(er|re)s?)",)
LENGTH = ("(lngt|length)class?", _LENGTH)
LENGTH_CODE = ("(lngt|length)code", "(length)?units?")
PLUS_GROUP = ("plusgr(oup)?|ageplusgroup",)
AGE = ("age(rings|years?|yrs?|y|class|group)?|individualage|(winter)?rings|alter|alder|leeftijd",)
FISH_AT_AGE = (r"age\d+(\+|plus)?",)
COUNT = (
    "noatalk|(ca)?noatlngt|numberatlength",
    "counts?|freq(uency)?|(n|no|nr|num|numbers?|count)(of)?(fish|ind(ividuals)?|aged|atage)"
    "|fishcount|individuals|anzahl|antall?|aantal",
    "n",
    "numbers?",
)
COUNT_WORDS = "n|no|nr|nb|num.*|count.*|freq.*|qty|quantity|total|amount|abundance|catch|fish"
SPECIES_WORDS = "spec.*|sp|spp|tax.*|aphia.*|latin|genus"
HAUL = {
    "ship": ("ship|platform",),
    "gear": ("gear",),
    "station": ("stno|stationname",),
    "haul": ("haulno|haulnumber",),
}
HAUL_MINUTES, HAUL_VALIDITY = ("hauldur(ation)?",), ("haulval(idity)?",)
DATA_TYPE, SPECIES_VALIDITY = ("datatype",), ("specval|speciesvalidity",)
SUBSAMPLING = ("subfactor|subsamplingfactor",)
NUMBER_CAUGHT = ("hlnoatlngt|numberatlength",)
FISH_LABELS = (
    "ship|platform|vessel|gear.*|sweep.*|doortype|stno|(station|haul|cruise|trip|sample).*"
    "|spec(ies)?codetype|areatype|subarea|.*(wgt|weight|mass)(g|kg)?|(fish|otolith|individual)id"
    "|fish(no|nr|number)|.*samp(ling)?(flag)?|age(source|prep.*)|ot(olith)?grading|day|depthm?"
    "|maturityscale|mature|liver.*",
)
# Institutes submit their records without a header, with these columns first.
_SUBMITTED = "RecordType Quarter Country Ship Gear SweepLngt GearExp DoorType StNo HaulNo Year "
SUBMITTED = {
    "CA": _SUBMITTED + "SpecCodeType SpecCode AreaType AreaCode LngtCode LngtClass Sex Maturity "
    "PlusGr AgeRings CANoAtLngt IndWgt",
    "HH": _SUBMITTED + "Month Day TimeShot Stratum HaulDur DayNight ShootLat ShootLong HaulLat "
    "HaulLong StatRec Depth HaulVal HydroStNo StdSpecRecCode BycSpecRecCode DataType",
    "HL": _SUBMITTED + "SpecCodeType SpecCode SpecVal Sex TotalNo CatIdentifier NoMeas SubFactor "
    "SubWgt CatCatchWgt LngtCode LngtClass HLNoAtLngt",
}
