"""Prints HiGHS's answer on each file. It has its own process, since OR-Tools has another HiGHS."""

import json
import sys

if __name__ == "__main__":
    import highspy

    for path in sys.argv[1:]:
        highs = highspy.Highs()
        highs.silent()
        assert highs.readModel(path) == highspy.HighsStatus.kOk
        model = highs.getLp()
        highs.run()
        values = zip(model.col_names_, highs.getSolution().col_value, strict=False)
        answer = {
            "status": highs.modelStatusToString(highs.getModelStatus()),
            "objective": highs.getObjectiveValue(),
            "chosen": [name for name, value in values if value > 0.5],
            "coefficients": sorted(set(map(int, model.a_matrix_.value_))),
        }
        print(json.dumps(answer))
