"""Techniques, the schedule and the log."""

import logging
import re
import subprocess
from fractions import Fraction

import pytest
from support import ROOT, WECOL, bundle

from solvers import colorable, schedule, search_log, solve
from solvers.schedule import Turn
from solvers.techniques.technique import Technique
from wecol_ref import InternalError, families

TURNS = schedule.EVERY_ROUND + schedule.LATER_ROUNDS
METHODS = (ROOT / "docs" / "background" / "methods.md").read_text()
NOT_GREEDY = bundle(0.4, 0.4, 0.3, 0.3, 0.3, 0.3)  # First-fit decreasing takes 3, and 2 will do.


def only(monkeypatch, *planned):
    monkeypatch.setattr(schedule, "EVERY_ROUND", list(planned))
    monkeypatch.setattr(schedule, "LATER_ROUNDS", [])


def test_the_technique_in_the_docs_works_with_one_row(monkeypatch, caplog):
    (source,) = re.findall(r"```python\n(.*?)```", METHODS, re.DOTALL)
    module = {"__package__": Technique.__module__.rpartition(".")[0]}
    exec(source, module)
    only(monkeypatch)
    assert solve(NOT_GREEDY, work_limit=0.1).optimum is None
    only(monkeypatch, Turn(technique=module["ShuffledFirstFit"], packing=0.5))
    with caplog.at_level(logging.INFO):
        assert solve(NOT_GREEDY, work_limit=0.1).optimum == 2
    assert re.search(r"2 +2  shuffled_first_fit +a coloring", caplog.text)


def test_a_technique_that_is_wrong_cannot_get_its_answer_out(monkeypatch):
    class Careless(Technique):
        name = "careless"

        def turn(self, budget):
            self.best.offer_coloring([1, 1, 1, 2, 2, 2])

    only(monkeypatch, Turn(technique=Careless, packing=1))
    with pytest.raises(InternalError, match="not proper"):
        solve(NOT_GREEDY)


def test_each_round_doubles_the_shares_and_a_technique_keeps_its_state(monkeypatch):
    turns = []

    class Idle(Technique):
        name = "idle"

        def turn(self, budget):
            turns.append((self, budget.work_left))

    planned = Turn(technique=Idle, packing=1), Turn(technique=Idle, packing=3, ordinary=99)
    only(monkeypatch, *planned, Turn(technique=Idle, weighted=99))
    solve(NOT_GREEDY, work_limit=1)
    assert [work / turns[0][1] for _, work in turns[:6]] == pytest.approx([1, 3, 2, 6, 4, 12])
    assert len({technique for technique, _ in turns}) == 1


def test_each_technique_has_a_name_of_its_own_and_a_line_in_the_docs():
    techniques = {turn.technique for turn in TURNS}
    assert len({each.name for each in techniques}) == len(techniques)
    assert [each.name for each in techniques if f"`{each.name}`" not in METHODS] == []


def test_the_log_names_who_found_what_and_ends_with_the_times(caplog):
    with caplog.at_level(logging.INFO, logger="wecol.solver"):
        solution = solve(families.snark(3).instance, work_limit=5)
    lines = [" ".join(message.split()) for message in caplog.messages]
    news = [line.partition(" ")[2] for line in lines]
    assert "4 4 exhaustive_search a bound, unchecked" in news
    end = news.index("4 4 sweep a sweep") + 1
    assert lines[end].endswith(str(solution))
    times = {record.technique: record.usage for record in caplog.records[end + 2 :]}
    assert {"first_fit", "kempe", "exhaustive_search", "sweep"} <= times.keys()
    assert times["sweep"].improvements == 1
    assert times["exhaustive_search"].work > 0


def test_the_log_shows_that_a_search_without_news_is_alive(monkeypatch, caplog):
    monkeypatch.setattr(search_log, "_QUIET_SECONDS", 0)
    with caplog.at_level(logging.INFO):
        colorable(NOT_GREEDY, 2)
    assert "nothing new so far" in caplog.text


def test_the_log_is_off_unless_asked_for_and_changes_no_result(caplog):
    instance = bundle(*(Fraction(size, 81) for size in (4, 6, 6, 9, 16, 29, 32, 37, 40, 62)))
    quiet = solve(instance, work_limit=5)
    assert caplog.records == []
    with caplog.at_level(logging.INFO):
        assert solve(instance, work_limit=5) == quiet


def test_verbose_writes_to_stderr_only_and_just_for_that_run(wecol, file):
    path = file("IheA@GUAo\n", "petersen.g6")
    verbose, quiet = wecol("solve", path, "--json", "--verbose"), wecol("solve", path, "--json")
    assert (verbose.out, quiet.err) == (quiet.out, "")
    assert verbose.err.count("coloring 15 edges on 10 vertices") == 1
    assert "a sweep" in verbose.err


def test_verbose_workers_name_their_instances(wecol, file):
    command = [*WECOL, "solve", file("Bw\nC~\n", "100%s.g6").name, "--verbose", "--jobs", "2"]
    log = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert {line.partition(": ")[0] for line in log.splitlines()} == {"100%s.g6#1", "100%s.g6#2"}
