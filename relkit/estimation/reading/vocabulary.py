"""The English and Portuguese words that the reader knows, in lower case and without accents."""

import re
from difflib import get_close_matches

from relkit._tabular import Cell, folded

EVERY_COLUMN = "all"  # as the value of time=


def _words(text: str) -> frozenset[str]:
    return frozenset(word.replace("_", " ") for word in text.split())


# What a status cell may say.
FAILED = _words(
    "f fail fails failed failure broken broke dead died fault faulty defective nok event exact "
    "uncensored not_censored falha falhou falhado falhada falho quebrou quebrado quebrada quebra "
    "avaria avariado avariada defeito rompeu com_falha nao_censurado"
)
SUSPENDED = _words(
    "s c susp suspended suspension cens censored right_censored running still_running working "
    "still_working operating in_service survived survivor alive ok runout run_out not_failed "
    "no_failure unfailed suspensao suspenso suspensa censura censurado censurada funcionando "
    "operando em_operacao em_funcionamento em_servico sobreviveu nao_falhou sem_falha"
)
# What a remark may say of a unit that did not fail.
SUSPENSION_HINT = re.compile(
    "|".join(word for word in sorted(SUSPENDED) if len(word) > 4)
    + r"|\b(not (yet )?fail|still\b|removed|withdrawn|preventiv|ainda\b|rodando|retirad|removid)"
)
YES = _words("1 yes y true t sim s verdadeiro v")
NO = _words("0 no n false f nao falso")
MISSING = re.compile(r"n/?[ad]|nan|null|none|missing|#\S+[!?]|#n/[ad]|=.+", re.IGNORECASE)
TOTALS = re.compile(
    r"\W{0,3}(grand |sub-? ?)?(totals?|totais|sum|soma|mean|average|avg|median|m[eé]dia|mediana"
    r"|mttf|mtbf|std|stdev|desvio|count|contagem|m[aá]x(imum|imo)?|m[ií]n(imum|imo)?)(?![\w-])",
    re.IGNORECASE,
)

# Each unit's kind, its size within that kind, and its spellings. A year is 365.25 days.
UNITS = {
    "s": ("time", 1.0, _words("s sec secs second seconds seg segundo segundos")),
    "min": ("time", 60.0, _words("min mins minute minutes minuto minutos")),
    "h": ("time", 3600.0, _words("h hh hr hrs hs hour hours hora horas")),
    "days": ("time", 86_400.0, _words("d day days dia dias")),
    "weeks": ("time", 604_800.0, _words("wk week weeks semana semanas")),
    "months": ("time", 2_629_800.0, _words("month months mes meses")),
    "years": ("time", 31_557_600.0, _words("yr yrs year years ano anos")),
    "km": ("distance", 1.0, _words("km kms kilometres kilometers quilometros")),
    "miles": ("distance", 1.609344, _words("mi mile miles milha milhas")),
    "cycles": ("cycles", 1.0, _words("cyc cycle cycles ciclo ciclos")),
    "revolutions": ("revolutions", 1.0, _words("rev revs revolutions rotacoes")),
}
UNIT_OF = {word: unit for unit, (_, _, words) in UNITS.items() for word in words}

# What a header may say. "Year" and "dia" name a date, where "years" and "dias" name an age.
_TIME = _words(
    "time times tempo tempos age ages idade life lives lifetime lifetimes vida duration duracao "
    "ttf tbf tef mileage quilometragem distance distancia horimetro runtime uptime"
) | {word for word in UNIT_OF if word.endswith("s") and len(word) > 2 and word != "mes"}
_TIME_ALONE = _words("t h km hr class classes classe interval intervalo range faixa")
_NOT_AN_AGE = _words("repair reparo conserto down downtime parada ttr mttr date stamp timestamp")
_FAILURE = _words(
    "failure failures failed fail fails event events falha falhas falhou falharam evento eventos "
    "quebrou quebras broken dead died deaths"
)
_SUSPENSION = _words(
    "suspension suspensions suspended censored running working survived survivors alive "
    "suspensao suspensoes suspenso suspensos suspensa suspensas censurado censurados censurada "
    "censuradas censuras funcionando operando sobreviveu sobreviventes"
)
STILL_WORKING = _words("running working survivors alive funcionando operando sobreviventes")
PLURALS = _words("failures events falhas eventos quebras falharam suspensions suspensoes")
# Textbooks disagree on whether 1 under these means censored or observed.
_CENSORING = _words("cens censor censoring censura")
_STATUS = _words("status state situacao estado condition condicao outcome result resultado")
_MODE = _words("mode modo cause causa")
_COUNT = _words(
    "count counts frequency freq frequencia quantity qty occurrences quantidade qtd qtde qnt quant "
    "contagem ocorrencias"
)
_NUMBER = _words("n number num weight fi")
_THINGS = _words("units unidades items itens parts pecas specimens cases casos")
_LINKS = _words("of de da do in em the at total observed observada observadas absolute absoluta")
_DERIVED = _words("cumulative cum acumulada acumulado acumuladas relative relativa percent risk")
_IDENTIFIER = _words(
    "id no nr numero item unit unidade serial serie sn tag index rank order ordem row linha i j "
    "sample amostra specimen unnamed code codigo"
)
_FILLER = _words("is has was still right flag indicator indicador de observed unit item ainda")
_BOUNDS = {
    "lower": _words("lower left inferior inf li"),
    "upper": _words("upper superior sup ls"),
    "start": _words("start from begin inicio inicial entry inspected"),
    "end": _words("end stop fim final exit"),
}
_BOUNDS_ALONE = {
    "right": "upper",
    "de": "start",
    "to": "end",
    "ate": "end",
    "min": "start",
    "max": "end",
}


def role_of(header: Cell) -> str | None:
    """What a column holds, judging by its header alone."""
    text = str(header)[:200]
    words = set(folded(text).split())
    bare = folded(re.sub(r"[(\[].*", "", text))
    if words & _NOT_AN_AGE:
        return "other"
    for role, names in _BOUNDS.items():
        if words & names:
            return role
    if bare in _BOUNDS_ALONE:
        return _BOUNDS_ALONE[bare]
    if bare in _TIME_ALONE or (words & _TIME and not set(bare.split()) & (_STATUS | _COUNT)):
        return "suspension time" if words & (_SUSPENSION | _CENSORING) else "time"
    if words & _DERIVED or "%" in text:
        return "derived"
    if words & _MODE:
        return "mode"
    if "number" in words and words & _STATUS:
        return "count"
    if words & (_STATUS | _CENSORING) or (words & _FAILURE and words & _SUSPENSION):
        return "status"
    return "id" if text.strip() == "#" else _tally_role(words)


def _tally_role(words: set[str]) -> str | None:
    """One strange word changes the meaning: "failure cost" and "frequency (Hz)" count nothing."""
    numbered = words & (_IDENTIFIER | {"n", "num", "number"})
    if numbered and words & {"failure", "falha", "event", "evento"} and len(words) > 1:
        return "id" if words & (_IDENTIFIER - _FILLER) or not words & _FILLER else "failures"
    known = _FAILURE | _SUSPENSION | _COUNT | _NUMBER | _FILLER | _THINGS | _LINKS | _IDENTIFIER
    if not words - UNIT_OF.keys() <= known:
        if words & PLURALS or (numbered and words & {"of", "de"}):
            return "maybe count"
        return "maybe count" if words & _COUNT else "id" if numbered else None
    if words & (_FAILURE | _SUSPENSION):
        return "failures" if words & _FAILURE else "suspensions"
    if words & UNIT_OF.keys():
        return "maybe count" if words & _COUNT else None
    if words & _COUNT or (numbered and words & _THINGS):
        return "count"
    return "id" if words & _IDENTIFIER else "number" if words & (_NUMBER | _THINGS) else None


def resembles(header: str, role: str) -> bool:
    """Whether a header could be a mistyped name for a "count" or a "status"."""
    known = _COUNT | PLURALS if role == "count" else _STATUS | _CENSORING | _SUSPENSION
    word = folded(header[:200])
    return " " not in word and bool(get_close_matches(word, known, 1, cutoff=0.8))


def names_no_age(header: str) -> bool:
    """Whether a header speaks of dates, money, labels or counts."""
    other = r"\b(date|data d[aeo]|cost|custo|price|preco)\b|^(year|ano|id|serial|count)$"
    return bool(re.search(other, folded(header))) and not mentions_time(header)


def mentions_time(header: str) -> bool:
    """Whether a header speaks of time at all, as "End time" and "Repair hours" do."""
    return bool(set(folded(header).split()) & _TIME)


def yes_means_failed(header: str, digits: bool) -> bool | None:
    """What yes (or 1, if `digits`) means under a header, or None if the header does not say."""
    words = set(folded(header).split()) - _FILLER
    if len(words) != 1:
        return None
    if words <= _FAILURE:
        return True
    return False if words <= _SUSPENSION or (words <= _CENSORING and not digits) else None


def unit_in(header: str) -> str | None:
    """The unit that a header names. "1000 km" names none that the numbers are in."""
    words = folded(header).split()
    units = {UNIT_OF[word] for word in words if word in UNIT_OF}
    scaled = re.search(r"10|\b(thousands?|millions?|mil|milhares|milhoes|k)\b", " ".join(words))
    bound = "min" in words and "(" not in header and not set(words) & _TIME
    return units.pop() if len(units) == 1 and not scaled and not bound else None
