"""Prose, tables, figures and checks that read alike in the book and in JupyterLab."""

from pitter.companion.show.explanations import about as about
from pitter.companion.show.explanations import claims as claims
from pitter.companion.show.marking import check as check
from pitter.companion.show.outputs import download as download
from pitter.companion.show.outputs import figure as figure
from pitter.companion.show.outputs import runs as runs
from pitter.companion.show.outputs import table as table
from pitter.companion.show.solutions import solution as solution
from pitter.companion.show.tables import beside as beside
from pitter.companion.show.tables import rounded as rounded
from pitter.companion.show.text import listed as listed
from pitter.companion.show.text import markup as markup
from pitter.companion.show.text import noted as noted
from pitter.companion.show.text import plain as plain
from pitter.companion.show.text import say as say
