"""Made-up sheets of different trades, written without sight of the reader.

Their keeper knows what each means, but gives an option only once a message has offered it.
"""

import re
import shlex
from pathlib import Path

import pytest

from pitter import assign
from pitter.cli.main import main

FOLDER = Path(__file__).parent / "trades"
STROKES = " ".join(f"--value-column '100 {one}'" for one in ("Back", "Breast", "Fly", "Free"))
QUEUES = " ".join(
    f"--value-column '{one}'" for one in ("Billing", "Tech support", "Retention", "Sales")
)
# The numbers of workers and tasks; the best total, without cost; what is to be left out; and the
# other options that are true of the sheet
SHEETS = {
    "01": (4, 4, 33, "", ""),
    "02": (5, 5, 422, "", ""),
    "03": (4, 3, 29, "", ""),
    "04": (3, 5, 269, "", ""),
    "05": (6, 4, 19, "", ""),
    "06": (4, 4, 239, "Bay,Book time", "--lower-is-better"),
    "07": (5, 4, 17, "Contracted hrs,Yrs service,Required level,No. competent", ""),
    "08": (6, 5, 45, "Shirt,Age,Apps,OVR", ""),
    "09": (4, 4, 13.3, "Lp.,Staż (lata),Średnia", "--encoding cp1250"),
    "10": (4, 4, 16, "社員番号,勤続年数,合計,平均,目標", ""),
    "11": (4, 4, 19, "How many shifts can you do?", ""),
    "12": (
        *(4, 4, 3.36, ""),
        "--worker-column agent_name --task-column queue_name,--value-column qa_score",
    ),
    "13": (4, 4, 16, "", "--value-column 'Current Level'"),
    "14": (5, 4, 14, "Min. staff,Trained", "--tasks-are-rows"),
    "15": (4, 4, 336, "", "--means n/a forbidden"),
    "16": (4, 4, 10.7, "Wochenstunden,Durchschnitt", "--lower-is-better"),
    "17": (5, 4, 36, "Days/wk,Seniors,Juniors,Salon standard", ""),
    "18": (4, 3, 105, "", "--value-column 'Kg per hour',--repeats mean"),
    "19": (4, 4, 38.4, "Antigüedad,Promedio,Nivel mínimo", ""),
    "20": (4, 4, 31, "Van,Total", ""),
    "21": (5, 4, 18.42, "", "--value-column AHT,--lower-is-better"),  # 1105 seconds
    "22": (4, 4, 12.7, "Limit", "--lower-is-better,--tasks-are-rows"),
    "23": (4, 4, 8, "", "--lower-is-better"),
    "24": (4, 4, 37, "Media,Mínimo exigido", ""),
    "25": (5, 4, 101, "", "--lower-is-better"),
    "26": (5, 3, 27, "DAY SHIFT,NIGHT SHIFT,Sam (left in May)", ""),
    "36": (6, 5, 586.9, "Moyenne équipe,Remarques", "--encoding cp1252"),
    "39": (
        *(8, 5, 59, ""),
        "--tasks-are-rows,--ignore 'Crew needed' --seats Mooring 2 --seats 'Car deck' 2",
    ),
    "40": (5, 4, 112, "Media", ""),
    "42": (6, 4, 115, "Target,Years of service", "--means n/a forbidden,--lower-is-better"),
    "43": (7, 5, 477, "Ramal", ""),
    "45": (6, 4, 4.56, "", f"--lower-is-better,{STROKES}"),  # 273.75 seconds
    "46": (5, 5, 22, "Bay,Total", ""),
    "47": (6, 5, 192, "", "--lower-is-better"),
    "48": (4, 4, 366.5, "", "--worker-column technician --task-column bench,--repeats mean"),
    "50": (7, 5, 25, "Driving licence,Day rate", ""),
    "51": (5, 4, 7.6, "Book time", "--tasks-are-rows,--lower-is-better"),
    "52": (5, 4, 17.77, "", f"--lower-is-better,{QUEUES}"),
    "53": (5, 4, 8.7, "Ext.", "--lower-is-better"),
    "54": (8, 4, 2514, "", "--ignore 'People needed' --seats Cardboard 2 --seats Plastics 2"),
    "55": (6, 4, 60, "Prezzo €", "--lower-is-better,--tasks-are-rows"),
    "56": (5, 4, 47, "Uwagi", "--lower-is-better"),
}


def hints(messages):
    found = re.findall(r"\((--(?:'[^']*'|[^')])*)\)", messages.replace("NUMBER, or ", ""))
    return list(map(shlex.split, found + re.findall(r"^  (--.*?)    holds", messages, re.M)))


@pytest.mark.parametrize(
    "name, ignore, doubt",
    [
        ("08_football.csv", ["Age", "OVR"], "'Apps' is not counted in 'OVR'"),
        ("10_shop.xlsx", ["平均", "目標", "合計"], "'勤続年数' is not counted in '合計'"),
        ("19_cocina.tsv", ["Nivel mínimo", "Promedio"], "'Antigüedad' is not counted in"),
        ("20_plumbers.xlsx", ["Total"], "'Van' is not counted in 'Total'"),
        ("24_peluqueria.xlsx", ["Media"], "'Mínimo exigido' is not counted in 'Media'"),
    ],
)
def test_a_total_that_is_left_out_still_shows_what_does_not_count(name, ignore, doubt):
    with pytest.warns(UserWarning, match=doubt):
        assign(FOLDER / name, ignore=ignore)


@pytest.mark.filterwarnings("always::UserWarning")
@pytest.mark.parametrize("taken", [slice(None), slice(1)], ids=["every message", "the first"])
@pytest.mark.parametrize("number", SHEETS)
def test_the_hints_lead_to_the_best_allocation(capsys, number, taken):
    workers, tasks, best, strays, options = SHEETS[number]
    true = [["--ignore", name] for name in strays.split(",")]
    true += map(shlex.split, options.split(","))
    true += [["--higher-is-better"]] * ("--lower-is-better" not in options)
    paths = sorted(FOLDER.glob(f"{number}_*"), key=lambda path: path.stem.endswith("_cost"))
    command = ["assign", *map(str, paths), "--scale=range", "--weight=1"]
    for _ in range(8):
        status, (out, err) = main(command), capsys.readouterr()
        offers = [[h for h in hints(one) if h in true] for one in re.split("Warning|Error", err)]
        if not (followed := sum(list(filter(None, offers))[taken], [])):
            break
        command += sum(followed, [])
    assert status == 0 and "Warning" not in err, err
    assert f"Workers ({workers})" in err and f"Tasks ({tasks})" in err, err
    assert float(re.search(r"the advice +(\S+)", out)[1].replace(",", "")) == pytest.approx(best)
