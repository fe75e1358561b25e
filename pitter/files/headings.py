"""What a heading says about its column. These are English; without them, the cells decide."""

import re

PERSON = r"(worker|employee|person|staff|operator|(staff |team )member|full name|name)s?"
KINDS = {
    "worker": rf"{PERSON}([ _]?(name|id))?",
    "task": r"(task|job|machine|role|position|station)s?([ _]?(name|id))?",
}
JOB_TITLE = r"job|role|position"  # these may head tasks, or only describe people
ROLES = {
    "performance": r"performance|score|rating|skill|level|productivity|proficiency|efficiency",
    "cost": r"cost|wage|salary|salaries|pay|price|fee|(hourly|daily|day) rate|^rate",
    "resistance": r"resistance",
}
NUMBER = r"(id|no\.?|nr\.?|num|number|nummer|code|#)"
OWN_NUMBER = rf"({PERSON}|emp|pers|personal|personnel|badge|payroll|task|job)\.?[ _-]?{NUMBER}"
ANY_NUMBER = rf"{NUMBER}|index|badge|s/n|{OWN_NUMBER}"
NOTES = r"notes?|comments?|remarks?|key|legend|read ?me|instructions|about|info|help|cover"
DESCRIPTIONS = (
    r"(note|comment|remark|description|department|dept\.?|team|group|shift|site|location|office"
    r"|(job )?title|grade|status|manager|supervisor|e-?mail|(start|hire) date|date"
    r"|cost cent(re|er)|pay (grade|band)|gender|sex|division|active|available|(full|part).time"
    r"|area|region|occupation|language|contract type|line manager)s?"
)
# The rest only draw a warning, so they can afford to be wide.
LIKE_ID = rf"{ANY_NUMBER}|.*[ _-](id|no\.?|nr\.?|number|#)|.*nummer"
PERSONAL = r"age|fte|tenure|seniority|years?\b.*|experience"
TALLIES = (
    r".*\b((sub)?totals?|sum|average|avg|mean|median|overall|required|needed|qualified|trained"
    r"|coverage|headcount)\b.*|(count|number|no\.?) of .*|[#%] ?\w.*|.*\bscore|requirements?"
    r"|(max|min)(imum|\.)? (level|staff|people|cover).*|(max|min)(imum.*|\..*)?"
    r"|(head ?|skills? |task |staff )?count|target( level| staff\w*)?|demand|capacity|seats|gap"
    rf"|vacancies|(weekly |contract )?hours(\W.*)?|best|highest|skills( \w+)?|{PERSONAL}"
)
PAY = r".*\b(wages?|salary)\b.*|(cost|pay|rate) ?(per |/|rate).*"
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
