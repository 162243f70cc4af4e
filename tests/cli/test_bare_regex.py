import pytest

import grader


@pytest.mark.parametrize(
    ("regex", "start"), [("a(b", "column 2: "), ("(a|b)*a(a|b){30}", "The automaton is over")]
)
def test_an_error_in_a_bare_regex_names_no_line(regex, start):
    with pytest.raises(grader.GraderError) as caught:
        grader.solve(regex)
    assert str(caught.value).startswith(start)
