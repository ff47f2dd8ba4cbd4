#!/usr/bin/env python3
"""Runs random chains of Enumerable calls and folds on foldstep and on a reference Ruby, and lists where they differ.

    cargo build
    scripts/differential/compare.py ruby --seed 1 --programs 10

The reference is any command that runs a Ruby file as CRuby 4.0 does. Each seed makes one program of many chains, the
same every time. A chain's result, or its error's class and message, must be the same on both. The exit status is 1
if any differs. `--show` prints the programs and runs nothing.

CRuby sorts with the C library where that has `qsort_r`, as on GNU/Linux, and ties then come out in another order.
foldstep follows the sort that CRuby brings with it, so use a reference that does, such as the WebAssembly build.
"""

import argparse
import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

sys.dont_write_bytecode = True

from expressions import Generator  # noqa: E402

PRELUDE: str = """\
class Bag
  include Enumerable
  def initialize(*items) = @items = items
  def each = @items.each { |item| yield item }
  def inspect = "#<#{self.class}>"
end
class Spread < Bag
  def each = @items.each { |item| yield(*item) }
end
def check(number)
  puts "#{number} #{yield.inspect[0, 600]}"
rescue StandardError => error
  puts "#{number} raised #{error.class}: #{error.message[0, 600]}"
end
"""
ADDRESS: re.Pattern[str] = re.compile(r"0x[0-9a-f]+")
# Where this is raised depends on the width of C's `long`, which is 32 bits in WebAssembly.
TOO_BIG_FOR_LONG: re.Pattern[str] = re.compile(r"raised RangeError: (float .* out of range|bignum too big)")


def program(chains: dict[int, str]) -> str:
    return PRELUDE + "".join(f"check({number}) {{ {chain} }}\n" for number, chain in chains.items())


def run(command: list[str], chains: dict[int, str]) -> tuple[dict[int, str], str]:
    """Gives each chain's outcome, as far as the program got, and the standard error."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "chains.rb")
        path.write_text(program(chains), encoding="utf-8")
        done = subprocess.run([*command, str(path)], capture_output=True, encoding="utf-8", errors="replace")
    lines = re.findall(r"^(\d+) (.*)$", ADDRESS.sub("0x", done.stdout), re.MULTILINE)
    return {int(number): outcome for number, outcome in lines}, done.stderr.strip()


def outcomes(command: list[str], chains: dict[int, str]) -> dict[int, str]:
    """A program that stops early is halved until the chain that stops it is alone."""
    found, errors = run(command, chains)
    missing = [(number, chain) for number, chain in chains.items() if number not in found]
    if len(chains) == 1 and missing:
        return {missing[0][0]: f"stopped: {errors}"}
    middle = 1 if found else len(missing) // 2
    for part in filter(None, [missing[:middle], missing[middle:]]):
        found |= outcomes(command, dict(part))
    return found


def options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("reference", help="the command that runs a Ruby file")
    parser.add_argument("--foldstep", default=str(Path(__file__).resolve().parents[2] / "target/debug/foldstep"))
    parser.add_argument("--seed", type=int, default=1, help="the first program's seed")
    parser.add_argument("--programs", type=int, default=5)
    parser.add_argument("--chains", type=int, default=2000, help="how many to a program")
    parser.add_argument("--show", action="store_true")
    return parser.parse_args()


def compare(given: argparse.Namespace, seed: int, chains: dict[int, str]) -> int:
    """Prints the differences, and gives their number."""
    expected, errors = run(shlex.split(given.reference), chains)
    if len(expected) < len(chains):
        sys.exit(f"seed {seed}: the reference stopped after {len(expected)} chains\n{errors}")
    actual = outcomes([given.foldstep, "run"], chains)
    unequal = [number for number in chains if actual[number] != expected[number]]
    differing = [number for number in unequal if not TOO_BIG_FOR_LONG.match(expected[number])]
    for number in differing:
        print(f"{chains[number]}\n  reference: {expected[number]}\n  foldstep:  {actual[number]}")
    raised = sum(outcome.startswith("raised ") for outcome in expected.values())
    counts = f"{raised} raise, {len(differing)} differ, {len(unequal) - len(differing)} depend on the platform"
    print(f"seed {seed}: {len(chains)} chains, {counts}", flush=True)
    return len(differing)


def main() -> int:
    given, differences = options(), 0
    for seed in range(given.seed, given.seed + given.programs):
        generator = Generator(seed)
        chains = {number: generator.chain() for number in range(given.chains)}
        if given.show:
            print(program(chains))
        else:
            differences += compare(given, seed, chains)
    return int(differences > 0)


if __name__ == "__main__":
    sys.exit(main())
