"""What a heading says about its column. These are English; without them, the cells decide."""

import re

PERSON = r"(worker|employee|person|staff|operator|(staff |team )member|full name|name)s?"
KINDS = {
    "worker": rf"{PERSON}([ _]?(name|id))?",
    "task": r"(task|job|machine|role|position|station)s?([ _]?(name|id))?",
}
ROLES = {
    "performance": r"performance|score|rating|skill|level|productivity|proficiency|efficiency",
    "cost": r"cost|wage|salary|salaries|pay|price|fee|(hourly|daily|day) rate|^rate",
    "resistance": r"resistance",
}
NUMBER = r"(id|no\.?|nr\.?|num|number|nummer|code|#)"
OWN_NUMBER = rf"({PERSON}|emp|pers|personal|personnel|badge|payroll|task|job)\.?[ _-]?{NUMBER}"
ANY_NUMBER = rf"{NUMBER}|index|badge|s/n|{OWN_NUMBER}"
DESCRIPTIONS = (
    r"(note|comment|remark|description|department|dept\.?|team|group|shift|site|location|office"
    r"|(job )?title|grade|status|manager|supervisor|e-?mail|(start|hire) date|date"
    r"|cost cent(re|er)|pay (grade|band))s?"
)
TALLIES = (
    r"(sub|grand )?totals?\b.*|.*\btotal|(sum|average|mean|count|number|no\.?) of .*|# ?\w.*"
    r"|avg\.?|mean|median|max(imum)?|min(imum)?|overall|(head ?|skills? |task )?count|coverage"
    r"|(\w+ )?(required|needed)|target|demand|capacity|seats|age|fte|tenure|seniority"
    r"|years?( of \w+)?|(weekly |contract )?hours|experience|best|highest|skills( \w+)?|trained"
)
FIRST_NAME, LAST_NAME = r"(first|given)[ _]?name|forename", r"(last|family)[ _]?name|surname"
LOWER_IS_BETTER = r"(time|minute|hour|second|duration|rank|ranking|error|defect)s?|mins|secs"


def says(pattern: str, heading: str) -> bool:
    """Whether the whole heading fits one of the patterns above."""
    return bool(re.fullmatch(pattern, " ".join(heading.split()), re.IGNORECASE))


def mentions(pattern: str, heading: str) -> bool:
    """Whether a word of the heading fits one of the patterns above."""
    return bool(re.search(rf"\b({pattern})s?\b", heading.replace("_", " "), re.IGNORECASE))


def kind(heading: str) -> str | None:
    """Whether a heading stands for workers, for tasks or for neither."""
    return next((name for name, pattern in KINDS.items() if says(pattern, heading)), None)


def roles(heading: str) -> list[str]:
    """Which of performance, cost and resistance a heading speaks of."""
    return [role for role, pattern in ROLES.items() if mentions(pattern, heading)]
