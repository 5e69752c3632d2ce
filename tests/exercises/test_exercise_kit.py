import hashlib
import math

import numpy as np
import pandas as pd
import pytest

import relialab as rl
from relialab.exercises.given import Vary
from relialab.exercises.judges import Close, Design, Function, OneOf, SameSet, Sampled
from relialab.exercises.kit import Exercise


def exercise(answer, judge=None, **more):
    return Exercise("99.1", "Trial", answer=lambda g: answer, judge=judge, hint="Think.", **more)


def test_personal_numbers_follow_the_documented_recipe():
    digest = int(hashlib.sha256(b"00.1\nyears\ns1234").hexdigest(), 16)
    assert rl.exercises.get("00.1", "s1234").given.years == 2 + digest % 19


def test_an_id_is_the_same_however_it_is_typed():
    for ids in (["Zoë 42", " ZOË42 ", "zoe\u0308 42"], [1234, "1234", np.int64(1234), "１２３４"]):
        assert len({repr(rl.exercises.get("00.3", student)) for student in ids}) == 1


def test_personal_numbers_cover_their_grid_without_rounding_dust():
    spec = Vary(0.2, low=0.1, high=0.4, step=0.1)
    assert {spec.pick(f"s{n}", "99.1", "x") for n in range(100)} == {0.1, 0.2, 0.3, 0.4}


def test_the_given_numbers_cannot_be_changed():
    trial = exercise(1, given={"lives": [3, 1]})
    trial.given.lives.sort()
    assert trial.given.lives == [3, 1]
    with pytest.raises(AttributeError, match="cannot be changed"):
        trial.given.lives = []
    with pytest.raises(AttributeError, match="gives lives, not 'life'"):
        _ = trial.given.life


@pytest.mark.parametrize("answer", [0.1235, np.float32(0.12345), [0.12345], rl.Estimate(0.12345, 0.1)])
def test_a_number_passes_in_any_form(answer):
    assert exercise(0.12345).check(answer).correct


@pytest.mark.parametrize(
    ("right", "answer", "remark"),
    [
        (0.12345, 12.345, "percentage"),
        (0.12345, 0.124, "more digits"),
        (0.12345, (0, 12345), "not a comma"),
        (0.12345, "0.12345", "without quotes"),
        (0.12345, math.nan, "NaN"),
        (1e-12, 0, "Think."),
        ([1, 2, 3], [3, 2, 1], "order"),
        ([1, 2, 3], pd.Series([1, 7, 3]), "number 2 in your list"),
        ([1, 2, 3], [1, None, 3], "still blank"),
        ([1, 1, 1], 1, "list of 3"),
    ],
)
def test_a_wrong_number_gets_a_remark_but_not_the_answer(right, answer, remark):
    verdict = exercise(right, Close()).check(answer)
    assert not verdict
    assert remark in verdict.hint
    assert "12345" not in repr(verdict)


def test_sets_and_choices():
    cuts = exercise([{"a", "b"}, {"c"}], SameSet())
    assert cuts.check({frozenset("C"), frozenset("ba")}).correct
    assert "missing" in cuts.check([["c"]]).hint
    assert "does not belong" in cuts.check([["c"], ["a", "b"], ["a", "c"]]).hint
    letter = exercise("b", OneOf("a", "b"))
    assert letter.check(" (B) ").correct
    assert "'a', 'b'" in letter.check("z").hint


def test_a_choice_may_have_other_spellings():
    kind = exercise("left", OneOf("left", "right", also={"Left-censored": "left", "suspended": "right"}))
    assert kind.check("left-censored").correct
    assert not kind.check("suspended").correct


@pytest.mark.parametrize(
    ("right", "judge", "answer", "remark"),
    [
        (0.8, Close(), 80, "percentage"),
        (0.8, Sampled(std_error=lambda g: 0.004), 80.4, "percentage"),
        ([1, 2], Close(), [2, 1], "order"),
        ([{"a", "b"}], SameSet(), ["ab"], "set of its own"),
        ({2, 3}, SameSet(), ({2, 3}, {2}), "One plain set"),
    ],
)
def test_a_slip_of_form_casts_no_doubt_on_the_method(right, judge, answer, remark):
    hint = exercise(right, judge).check(answer).hint
    assert remark in hint
    assert "Think." not in hint


def test_a_design_of_one_number_needs_no_dict():
    age = exercise({"age": 5}, Design(fields=("age",), needs={"Too old.": lambda g, age: age < 9}))
    assert age.check(8).correct
    assert "Too old." in age.check(10).hint


def test_functions():
    total = exercise(sum, Function(cases=lambda g: [([1.0, 2.0],), ([5.0],)]))
    assert total.check(np.sum).correct
    assert total.check(lambda x: None).status == "not attempted"
    assert "([1.0, 2.0]), your function gives a wrong result" in total.check(lambda x: x.pop()).hint
    assert total.check(lambda x: x[1]).hint.endswith("raised IndexError: list index out of range. Think.")
    assert "without brackets" in total.check(3).hint


def test_a_monte_carlo_answer_is_judged_by_the_sampling_error_asked_for():
    coin = exercise(0.5, Sampled(std_error=lambda g: 0.005))
    runs = np.random.default_rng(1).binomial(10_000, 0.5, 300) / 10_000
    assert all(coin.check(run).correct for run in runs)
    assert not coin.check(rl.Estimate(0.53, 1.0)).correct


def test_a_students_text_stays_text_on_the_page():
    def hostile(x):
        raise ValueError("<img src=x> $a$")

    page = exercise(abs, Function(cases=lambda g: [(1,)])).check(hostile)._repr_html_()
    assert "<img" not in page
    assert "$a$" not in page


def test_bad_ids_are_named():
    with pytest.raises(rl.InputError, match=r"has '00.1' to '00.6'"):
        rl.exercises.get("00.99")
    with pytest.raises(rl.InputError, match="id in quotes"):
        rl.exercises.get("00.1", 12.5)
