"""The scheme `rubric`: a slip costs about a point in ten, and work built on many earns little.

One wrong row of five in `followpos`, worth 2.5 of 10, earns 2.5 × 4/5 × 2/3. The rules are
numbered here as in docs/marking.md.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from grader.files.model import Policy
from grader.marking import facts
from grader.marking.findings import BLANK, CARRIED, UNREADABLE, WRONG, Finding
from grader.marking.schemes.prices import Charge, Priced, scaled
from grader.marking.tally import Tally
from grader.messages import Message, Note, msg

_MOST_PARTS = 10 / 3  # so that the usual slip takes a third of a part at most
_REPEATS = 2  # the faults that one wrong rule counts as, however often it is applied
_FREE_FAULTS, _FADE = 2, 0.75


class PricedFault(NamedTuple):
    findings: Sequence[Finding]
    lost: float  # working cells
    faults: int = 1
    keeps: float | None = None  # the share of the part that it leaves, if it has its own price
    reason: Message | None = None
    is_blank: bool = False


def price_exercise(
    tallies: Sequence[Tally], weights: Sequence[float], policy: Policy
) -> list[Priced]:
    """`weights` are the parts' shares of the exercise."""
    priced, earlier, task, excused = [], 0, 1.0, True
    for tally, weight in zip(tallies, weights, strict=True):
        working, skipped = _working_cells(tally) if tally.facts else (max(1, tally.cells), 0)
        if not (tally.findings or skipped):
            priced.append(Priced(1.0, tally.cells, []))
            continue
        faults = _faults(tally, skipped, policy)
        simpler = tally.stated(facts.SimplerTask)
        task = min([task, *(each.own / each.key for each in simpler)])
        excused = excused and _is_one_error(faults) and all(each.by_slip for each in simpler)
        cuts = [*_fading(earlier), *_smaller_task(tally, task, excused)]
        cost = min(1, policy.slip * min(1 / weight if weight else math.inf, _MOST_PARTS))
        priced.append(_price(tally, working, faults, cost, cuts))
        earlier += sum(fault.faults for fault in faults)
    return _with_priced_mistakes(priced, tallies, weights, policy) if policy.mistakes else priced


def _working_cells(tally: Tally) -> tuple[int, int]:
    stated = tally.stated(facts.WorkingCells) or [facts.WorkingCells(tally.cells)]
    return max(1, sum([each.count for each in stated])), sum([each.skipped for each in stated])


def _price(
    tally: Tally, working: int, faults: list[PricedFault], cost: float, cuts: list[Charge]
) -> Priced:
    """Rules 1 and 2, and then the `cuts`. Faults share their loss as each would cost alone."""

    if not (faults or cuts):
        return Priced(1.0, tally.cells, [], (), _unproven(tally))

    def kept(fault: PricedFault) -> list[float]:
        return [1 - cost] * fault.faults if fault.keeps is None else [fault.keeps]

    earned = max(0, working - sum(fault.lost for fault in faults))
    factors = [factor for fault in faults for factor in kept(fault)]
    share = earned / working * math.prod(factors)
    alone = [
        Charge(1 - max(0, 1 - f.lost / working) * math.prod(kept(f)), f.findings, f.reason)
        for f in faults
    ]
    charges = scaled(alone, 1 - share)
    for cut in cuts:
        charges.append(cut._replace(share=share * cut.share))
        factors.append(1 - cut.share)
        share *= 1 - cut.share
    arithmetic = _arithmetic(earned, working, tuple(factors), share) if 0 < share < 1 else None
    return Priced(share, tally.cells, charges, (), _unproven(tally), arithmetic)


def _unproven(tally: Tally) -> list[Note]:
    return [
        each.note._replace(attention=not each.far) for each in tally.stated(facts.UnprovenMatch)
    ]


@lru_cache(maxsize=1024)
def _arithmetic(earned: float, working: int, factors: tuple[float, ...], share: float) -> Message:
    powers = Counter(f"{factor:.2f}" for factor in factors if factor < 1)
    terms = [f"{earned:g}/{working}", *(f + f"^{n}" * (n > 1) for f, n in powers.items())]
    return msg(
        "By the rubric, this part earns `{product}` of its marks: {percent}%.",
        product=" × ".join(terms),
        percent=min(99, round(100 * share)),
    )


def _faults(tally: Tally, skipped: int, policy: Policy) -> list[PricedFault]:
    """Rule 2: each wrong cell is a fault, one wrong rule two at most, and all the blanks one."""
    left = [f for f in tally.findings if not (f.mistake and f.mistake.code in policy.mistakes)]
    priced = {f.cell for f in tally.findings} - {f.cell for f in left} if policy.mistakes else set()
    found = [
        f for f in _whole_answer(tally, policy) if priced.isdisjoint(g.cell for g in f.findings)
    ]
    taken = {finding.cell for fault in found for finding in fault.findings}
    left = [finding for finding in left if finding.cell not in taken]
    for group in _by_rule([f for f in left if f.verdict in (WRONG, UNREADABLE) and not f.as_blank]):
        lost = sum(finding.weight for finding in group)
        found.append(PricedFault(group, lost, min(lost, _REPEATS) if group[0].rules else lost))
    blanks = [f for f in left if (f.verdict == BLANK or f.as_blank) and not f.routine]
    if blanks or skipped:
        reason = None if blanks else msg("Some of the working is not shown.")
        found.append(
            PricedFault(
                blanks, sum(f.weight for f in blanks) + skipped, reason=reason, is_blank=True
            )
        )
    carried = [f for f in left if f.verdict == CARRIED and not f.routine]
    if carried and policy.carried < 1:
        found.append(PricedFault(carried, len(carried) * (1 - policy.carried), 0))
    return found


def _by_rule(wrong: list[Finding]) -> Iterator[list[Finding]]:
    """The cells that one wrong rule gives, the largest group first, and then each other cell.

    The rule need not be named. If it had to be, one more right cell could lower the mark.
    """
    while len(wrong) > 1 and (counts := Counter(code for f in wrong for code in f.rules)):
        code, cells = max(sorted(counts.items()), key=lambda item: item[1])
        if cells < 2:
            break
        yield [finding for finding in wrong if code in finding.rules]
        wrong = [finding for finding in wrong if code not in finding.rules]
    yield from ([finding] for finding in wrong)


def _whole_answer(tally: Tally, policy: Policy) -> Iterator[PricedFault]:
    """Rule 5: a fault that lies in no one cell has a price of its own."""
    wrong = [f for f in tally.findings if f.verdict in (WRONG, UNREADABLE)]
    for fact in tally.facts:
        match fact:
            case facts.AnotherMethod():
                yield PricedFault(wrong, 0, keeps=policy.equivalent)
            case facts.SAME_MARKS:
                reason = msg("Every pair has the same mark, which shows no working.")
                yield PricedFault(wrong, 0, len(wrong), 0, reason)
            case facts.NearMiss(not_a_dfa) | facts.OneWordOff(not_a_dfa) if wrong:
                keeps = policy.near_miss * (policy.equivalent if not_a_dfa else 1)
                remote = isinstance(fact, facts.NearMiss) and (fact.trivial or fact.disjoint)
                yield PricedFault(wrong, 0, keeps=keeps / 2 if remote else keeps)
            case facts.LeftUnmerged(left, needed, _, cells) if needed > 0:
                keeps = 1 - (1 - policy.equivalent) * min(1, left / needed)
                reason = msg(
                    "Merges of states that were not made: {left} of {needed}.",
                    left=min(left, needed),
                    needed=needed,
                )
                surplus = [finding for finding in wrong if finding.cell in cells][:needed]
                yield PricedFault(surplus, 0, int(bool(surplus)), keeps, reason)


def _fading(count: int) -> Iterator[Charge]:
    """Rule 3: carried credit fades."""
    if count > _FREE_FAULTS:
        reason = msg(
            "This part differs from the key, and {count} faults come before it. Each after the "
            "second takes a quarter of its credit.",
            count=count,
        )
        yield Charge(1 - _FADE ** (count - _FREE_FAULTS), (), reason)


def _smaller_task(tally: Tally, task: float, excused: bool) -> Iterator[Charge]:
    """Rule 4: an answer that holds half of the task, or less, earns that fraction."""
    sizes = [f.own / f.key for f in tally.stated(facts.WorkDone) if f.of_whole and f.key]
    size = min([task, *sizes])
    gave_up = facts.LONE_STATE in tally.facts and tally.count(WRONG)
    if size <= 1 / 2 and (gave_up or not excused):
        reason = msg(
            "Your version of this part holds only {percent}% of the work that was asked for.",
            percent=round(100 * size),
        )
        yield Charge(1 - size, (), reason)


def _is_one_error(faults: Sequence[PricedFault]) -> bool:
    """Whether a part has no blanks, and one slip or one wrong rule at most."""
    counted = [fault for fault in faults if fault.faults]
    return len(counted) <= 1 and not any(fault.is_blank for fault in counted)


def _with_priced_mistakes(
    priced: list[Priced], tallies: Sequence[Tally], weights: Sequence[float], policy: Policy
) -> list[Priced]:
    """The set's price is paid once: by the part with the mistake, and then by those after it."""
    for code, owed in policy.mistakes.items():
        made = [[f for f in t.findings if f.mistake and f.mistake.code == code] for t in tallies]
        first = next((index for index, findings in enumerate(made) if findings), None)
        if first is None or not (mistake := made[first][0].mistake):
            continue
        reason = msg(
            "In this set, the mistake “{title}” costs {percent}% of the exercise.",
            title=mistake.title,
            percent=f"{100 * owed:g}",
        )
        for index in (*range(first, len(priced)), *reversed(range(first))):
            before, weight = priced[index], weights[index]
            paid = min(before.share, owed / weight) if weight and owed > 1e-9 else 0
            if paid:
                charges = [*before.charges, Charge(paid, made[index], reason)]
                priced[index] = before._replace(
                    share=before.share - paid, charges=charges, arithmetic=None
                )
                owed -= paid * weight
    return priced
