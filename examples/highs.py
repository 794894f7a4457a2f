"""Solves a model from `wecol export` with HiGHS, and prints each edge's color for `wecol verify`.

python highs.py model.lp > colors.txt
"""

import sys

import highspy

highs = highspy.Highs()
highs.silent()
if highs.readModel(sys.argv[1]) == highspy.HighsStatus.kError:
    sys.exit(f"HiGHS cannot read {sys.argv[1]}")
highs.run()
if (status := highs.getModelStatus()) != highspy.HighsModelStatus.kOptimal:
    sys.exit(f"HiGHS says: {highs.modelStatusToString(status)}")

color_of = {}
for name, value in zip(highs.getLp().col_names_, highs.getSolution().col_value, strict=True):
    if name.startswith("x_") and value > 0.5:
        _, edge, color = name.split("_")
        color_of[int(edge)] = color
for edge in sorted(color_of):
    print(color_of[edge])
