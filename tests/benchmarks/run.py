"""Run the benchmarks named, or all of them, and print a table. `tools/benchmark.py` calls this."""

import sys

from tests.benchmarks.measuring import HEADER


def main(names):
    from tests.benchmarks import course, library, sliders, solver

    listed = [solver.slopes, solver.review, solver.speeds, solver.campbell, solver.growth]
    listed += [library.sizing, library.arrays, library.start, library.history]
    listed += [sliders.browser, sliders.kernel, sliders.memory, course.lessons, course.homework]
    known = {benchmark.__name__: benchmark for benchmark in listed}
    if unknown := set(names) - known.keys():
        sys.exit(f"No benchmark is named {min(unknown)}. They are: {', '.join(known)}.")
    print(HEADER)
    for name in names or known:
        for row in known[name]():
            print(row, flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
