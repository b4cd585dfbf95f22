"""A new kind of member needs a record, its checks, a designer and a line in the registry. No output is changed."""

import io
import json
from dataclasses import dataclass

import ezdxf
import numpy as np
import pytest

import zilzal
from tests.support.batches import row_of
from tests.support.buildings import UBC, building, checks, frame_plan, run
from zilzal._app.tasks import answer
from zilzal._app.wire import StudyRequest
from zilzal._building.reinforcement import Bars, parse_bars
from zilzal._cli import output
from zilzal._core.provisions import Calculation, formula, input_quantity, size, table
from zilzal._core.text import message
from zilzal._core.units import AREA, FORCE, STRESS
from zilzal._design.result import CrossSection, MaterialQuantities, MemberDesign
from zilzal._mechanics.frame import Force
from zilzal._report.design import chapter
from zilzal._report.drawing import drawing
from zilzal._report.run.summary import summary
from zilzal._report.writers.blocks import Heading, ReportFigure, Table
from zilzal._studies.design.building import DESIGNERS, Designer

PROVISIONS = table(
    input_quantity("Pu", "compression", FORCE),
    input_quantity("Ag", "area", AREA),
    input_quantity("fc", "strength", STRESS),
    formula("P_max = 0.02*fc*Ag", "a limit made up for this test", dimension=FORCE),
)
AXIAL = size("column.axial", "Pu <= P_max", "Axial compression", "Enlarge it.")
SQUARE = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])


@dataclass(frozen=True, kw_only=True, eq=False)
class ToyColumn(MemberDesign):
    kind = "toy_columns"
    noun = message("Column")
    bar_titles = {"bars": message("Main bars")}  # noqa: RUF012

    bars: Bars

    def quantities(self):
        return MaterialQuantities(1.0, 10.0, 0.0, 5.0)

    def cross_section(self):
        return CrossSection(0.2 * SQUARE, np.column_stack([0.15 * SQUARE, [0.02] * 4]), [], self._bar_labels())


def design_toy_columns(basis):
    for part in basis.rows.parts:
        if (column := part.member).kind == "column":
            axial = sum(basis.loading.parts([part.first], [Force.AXIAL]))[:, 0, 0, 0]
            found = Calculation(PROVISIONS, {}).where(Pu=axial.max(), Ag=column.shape.area, fc=column.material.fc)
            yield ToyColumn(
                name=column.name,
                storey=part.storey,
                drawn=(column.name,),
                governing=basis.governing(int(axial.argmax()), part.first, False, [Force.AXIAL]),
                calculation=found,
                checks=(found.check(AXIAL, column.name, basis.storey_name(part.storey), (column.name,)),),
                bars=parse_bars("4T20"),
            )


@pytest.fixture
def frame():
    DESIGNERS.append(Designer(design_toy_columns, (ToyColumn,)))
    yield building(frame_plan([0, 6], [0, 6]), 2, codes={"ubc97": UBC})
    DESIGNERS.pop()


def test_it_reaches_the_json_the_verdict_and_a_batch(frame):
    result = run(frame)
    assert list(result["design"]["toy_columns"]) == list(frame["plans"]["typical"]["columns"])
    name, (lower, upper) = next(iter(result["design"]["toy_columns"].items()))
    (check,) = checks(result, "column.axial", name, "1")
    assert check["limit"] == pytest.approx(0.02 * 30e3 * 0.45**2)
    assert lower["utilisation"] == pytest.approx(check["value"] / check["limit"])
    assert (lower["status"], lower["reinforcement"], result["verdict"]) == ("fail", {"bars": "4T20"}, "fail")
    assert lower["utilisation"] > upper["utilisation"]
    assert checks(result, "frame.design")  # the beams are still not designed
    assert row_of(frame)["shortfall"] == pytest.approx(lower["utilisation"])


def test_it_reaches_the_report_the_schedule_and_the_drawing(frame):
    result = zilzal.analyse(zilzal.from_dict(frame))._result
    blocks = list(chapter(result))
    assert any(str(block.text).startswith("Column ") for block in blocks if isinstance(block, Heading))
    assert ["4T20" in block.draw() for block in blocks if isinstance(block, ReportFigure)] == [True]
    *_, schedule, quantities = (block for block in blocks if isinstance(block, Table))
    assert {row[2] for row in schedule.rows} == {"4T20"}
    assert quantities.rows[-1][1:] == [8, 80, 0, 40, 120]
    sheet = ezdxf.read(io.StringIO(drawing(result).decode())).modelspace()
    assert len(sheet.query('CIRCLE[layer=="BARS"]')) == 4 * 4


def test_it_reaches_the_terminal(frame, capsys):
    result = zilzal.analyse(zilzal.from_dict(frame))._result
    output.show(summary(result), result.building.units)
    shown = capsys.readouterr().out
    name = next(iter(frame["plans"]["typical"]["columns"]))
    assert shown.index(f"Axial compression: {name}, storey") < shown.index("Enlarge it.") < shown.index("Main bars")
    assert [name, "4T20", "FAILS"] in [line.split()[::2] for line in shown.splitlines()]


def test_it_reaches_the_app(frame):
    name = next(iter(frame["plans"]["typical"]["columns"]))
    found = json.loads(answer(StudyRequest(tree=frame, task="run", member=name), None))
    (shown,) = found["plan"]["member"]["piers"]
    assert (shown["steel"], len(shown["bars"])) == ({"bars": "4T20"}, 4)
    assert {each["name"]: each["status"] for each in found["plan"]["uses"]}[name] == "fail"
    assert "column.axial" in [each["id"] for each in found["findings"]]
