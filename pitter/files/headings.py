"""The English headings that we know. They break ties and draw warnings; the cells come first."""

import re

PERSON = r"(worker|employee|person|staff|operator|(staff |team )member|full name|name)s?"
JOB_TITLE = r"job|role|position"  # these may head tasks, or only describe people
KINDS = {
    "worker": rf"{PERSON}([ _]?(name|id))?",
    "task": rf"((task|machine|station|{JOB_TITLE})s?|skill|activity)([ _]?(name|id))?",
}
ROLES = {
    "performance": r"performance|score|rating|skill|level|productivity|proficiency|efficiency",
    "cost": r"cost|wage|salary|salaries|pay|price|fee|(hourly|daily|day) rate|^rate",
    "resistance": r"resistance",
}
NAME_PARTS = r"(first|given)[ _]?name|forename", r"(last|family)[ _]?name|surname"
NUMBER = r"(id|no\.?|nr\.?|num|number|nummer|code|#)"
ID = rf"(({PERSON}|emp|pers|personal|personnel|badge|payroll|task|job)\.?[ _-]?)?{NUMBER}"
NOTES = r"notes?|comments?|remarks?|key|legend|read ?me|instructions|about|info|help|cover"
DESCRIPTIONS = (
    rf"{NOTES}|(description|department|dept\.?|team|group|shift|site|location|office|(job )?title"
    r"|grade|status|(line )?manager|supervisor|cost cent(re|er)|pay (grade|band)|gender|sex"
    r"|division|active|available|area|region|occupation|language|contract( type)?)s?"
)
TOTAL = r"(grand )?totals?:?|sum"
# The rest only draw a warning or a question, so they can afford to be wide.
LIKE_ID = rf"{ID}|index|badge|s/n|.*[ ._-](id|no\.?|nr\.?|number|#)|.*nummer"
PERSONAL = r"age|fte|tenure|seniority|years?|yrs|experience"
TALLIES = (
    r".*\b((sub)?totals?|sum|average|avg|mean|median|overall|required|needed|qualified|trained"
    r"|coverage|headcount|target|minimum|maximum|hours|hrs|score)\b.*"
    r"|(count|number|no\.?) of .*|(max|min)(\W.*)?|.*\bcount|requirements?|demand|capacity|gap"
    r"|seats|positions|places|slots|vacancies|priority|weight(ing)?|best|highest|skills( \w+)?"
    r"|how (many|much|long|old) .*|.*(/| per )(wk|week|month|yr)"
)
SPAN = r"(?<!per )(?<!/)(?<!(full|part).)(time|minut\w+|hour|second|duration)s?|(?<=\w )(min|sec)"
MEASURES = rf"{SPAN}|(rank|ranking|error|defect)s?|waste|scrap|mins|secs"


def says(pattern: str, heading: str) -> bool:
    """Whether the whole heading fits a pattern."""
    return bool(re.fullmatch(pattern, " ".join(heading.split()), re.IGNORECASE))


def mentions(pattern: str, heading: str) -> bool:
    """Whether a word of the heading fits a pattern."""
    return bool(re.search(rf"\b({pattern})s?\b", heading.replace("_", " "), re.IGNORECASE))


def kind(heading: str) -> str | None:
    """Whether a heading stands for workers, for tasks or for neither."""
    heading = heading.removesuffix(":")
    return next((name for name, pattern in KINDS.items() if says(pattern, heading)), None)


def roles(heading: str) -> list[str]:
    """Which of performance, cost and resistance a heading speaks of."""
    return [role for role, pattern in ROLES.items() if mentions(pattern, heading)]


def is_role(role: str, heading: str) -> bool:
    """Whether a heading is no more than a role and its unit: "Wage (€)", but not "Target level"."""
    words = rf"(hourly |daily |monthly |annual |skill[ _])?({ROLES[role]})s?"
    return says(rf"{words}( ?(\(.*\)|/.*|per .*|\W))?", heading)
