from exercise_harness import verify

HEAD = "def settle_in(performance, cost, held, now):\n"
BY_HISTORY = HEAD + "    return held if (now.history[-{}:] != held).any() else {}"
BY_MEMORY = (
    HEAD
    + """    if now.t < now.memory.get("free", 0):
        return list(held)
    best = hungarian(cost - performance)
    if {}:
        now.memory["free"] = now.t + 3
    return pd.Series(best)
"""
)
NET = "hungarian(cost - performance)"


def test_settling_in():
    verify(
        "14.2",
        {},
        right=[BY_HISTORY.format(3, NET), BY_MEMORY.format("(best != held).any()")],
        wrong={
            f"{HEAD}    return {NET}": "must keep the tasks held",
            f"{HEAD}    return held": "Nobody has moved yet",
            BY_HISTORY.format(2, NET): "moved in step 1, so step 3 must keep",
            BY_HISTORY.format(4, NET): "free again in step 4",
            BY_HISTORY.format(3, "hungarian(-performance)"): "performance less cost",
            BY_HISTORY.format(3, "hungarian(performance - cost)"): "mind the sign",
            BY_MEMORY.format("(best != held).all()"): "Two of the three moved",
            BY_MEMORY.format("True"): "Nobody has moved yet",
            f"{HEAD}    return {NET} if now.t % 3 == 1 else held": "Nobody has moved yet",
        },
    )
