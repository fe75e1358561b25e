"""The yardsticks by which the chapters size their examples."""

import numpy as np
import pytest

from pitter import InputError, Scenario, parameters
from pitter.companion.firm_scale import yardsticks


def test_yardsticks_follow_the_firms_units_and_leave_out_forbidden_pairs():
    firm = Scenario(performance=[[1, 9], [4, 4]], cost=[[5e4, np.inf], [7e4, 7e4]])
    assert yardsticks(firm) == pytest.approx((3, 19e4 / 3, 4, 2e4))


def test_a_firm_of_zeros_still_has_a_rate_of_exchange():
    assert yardsticks(Scenario(performance=np.zeros((2, 2)), cost=np.zeros((2, 2)))).worth == 1


def test_only_a_chapter_may_leave_a_friction_to_be_sized():
    parameters.check({"move_cost": None}, in_book=True)
    with pytest.raises(InputError, match="move_cost"):
        Scenario(move_cost=None)
