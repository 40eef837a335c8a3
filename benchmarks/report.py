"""Run the jobs and print the tables. Exits with 1 if any answers disagree."""

import logging
import sys
from collections.abc import Callable

from benchmarks import browser, figures, jobs, own
from benchmarks.measure import Job, in_turns, megabytes, memory, seconds, timed


def side_by_side(chosen: list[Callable[[int], Job]]) -> bool:
    """Print each job beside its peers, and return whether all the answers agree."""
    agreed = True
    print(
        "\n| Job | wavelab | Beside | Its time | Faster | Target | Memory, ours and "
        "its | Difference |"
    )
    print("|---" * 8 + "|")
    for make in chosen:
        job = make(1)
        elapsed, result = timed(job.run)
        lead, used = f"| {make.__doc__} | {seconds(elapsed)} ", memory(job.run)
        for peer in job.peers:
            our_time, its_time, its_result = in_turns(job.run, peer.run)
            ratio, difference = (
                its_time / peer.share / our_time,
                peer.difference(result, its_result),
            )
            agreed &= difference <= peer.tolerance
            target = (
                ""
                if peer.target is None
                else f"{float(f'{peer.target:.2g}'):,g}×" + " **missed**" * (ratio < peer.target)
            )
            sizes = (
                f"{megabytes(used)}, {megabytes(memory(peer.run))}" if make in jobs.SIZED else ""
            )
            verdict = f"{difference:.0e}" + " **disagrees**" * (not difference <= peer.tolerance)
            cells = (
                peer.name,
                seconds(its_time / peer.share),
                f"{float(f'{ratio:.2g}'):,g}×",
                target,
                sizes,
                verdict,
            )
            print(f"{lead}| {' | '.join(cells)} |", flush=True)
            lead = "| | "
        if not job.peers:
            target = seconds(job.target) + " **missed**" * (elapsed > job.target)
            print(f"{lead}| | | | {target} | {megabytes(used)} | |", flush=True)
    return agreed


def growth(chosen: list[Callable[[int], Job]]) -> None:
    """Print how time and memory grow when each job is ten times the size."""
    print("\n| At ten times the size | Time | Memory |\n|---|---|---|")
    for make in chosen:
        small, large = make(1).run, make(10).run
        ratios = timed(large)[0] / timed(small)[0], memory(large) / memory(small)
        print(f"| {make.__doc__} | {ratios[0]:.1f}× | {ratios[1]:.1f}× |", flush=True)


def main(words: list[str]) -> bool:
    """Run the parts that the words name, or all of them."""

    logging.disable(logging.INFO)

    def wanted(name: str) -> bool:
        return not words or any(word in name for word in words)

    chosen, agreed = [make for make in jobs.JOBS if wanted(make.__name__)], True
    if chosen:
        agreed = side_by_side(chosen)
        growth([make for make in chosen if make in jobs.SIZED])
    for part in (own.simulation, own.files, figures.frames, browser.browser, browser.lessons):
        if wanted(part.__name__):
            part()
    return agreed


if __name__ == "__main__":
    sys.exit(0 if main(sys.argv[1:]) else 1)
