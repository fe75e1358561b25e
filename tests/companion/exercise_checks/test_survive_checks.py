"""The exercises of "Does it survive?"."""

from exercise_harness import verify

FOLLOW = """def follow(start, forecasts, growth, error):
    belief, variance = start, 0
    for forecast in forecasts:
        variance += growth
        weight = variance / (variance + error**2)
        belief = belief + weight * (forecast - belief)
        variance *= 1 - weight
    return belief
"""


def test_following_one_pair():
    verify(
        "12.2",
        {},
        right=[FOLLOW, FOLLOW.replace("*= 1 - weight", "= 1 / (1 / variance + 1 / error**2)")],
        wrong={
            FOLLOW.replace("weight = variance", "weight = error**2"): "on top",
            FOLLOW.replace("*= 1 - weight", "*= 1"): "surer",
            FOLLOW.replace("+= growth", "= growth"): "Carry the variance",
            FOLLOW.replace(
                "belief + weight * (forecast - belief)", "start + weight * (forecast - start)"
            ): "latest belief",
            FOLLOW.replace("error**2", "error"): "Square the error",
            FOLLOW.replace("+= growth", "+= 0"): "grow before",
            FOLLOW.replace("return belief", "return forecast"): "should give 76.00",
        },
    )


def test_the_correlation_between_tasks():
    answer = "likeness = lambda a: {}".format
    pairs = "{0}[np.triu_indices(len({0}), 1)]".format
    verify(
        "12.3",
        {},
        right=[
            answer(f"round({pairs('np.corrcoef(a.T)')}.mean(), 2)"),
            answer("pd.DataFrame(a).corr().mask(np.eye(len(a.T), dtype=bool)).mean().mean()"),
        ],
        wrong={
            answer("np.corrcoef(a.T).mean()"): "with itself",
            answer("np.corrcoef(a).mean()"): "columns",
            answer(f"{pairs('np.corrcoef(a)')}.mean()"): "columns",
            answer("np.corrcoef(a.T)[0, 1]"): "every pair",
            answer(f"abs({pairs('np.corrcoef(a.T)')}).mean()"): "sign",
            answer(f"{pairs('np.cov(a.T)')}.mean()"): "between -1 and 1",
            answer("(np.corrcoef(a.T).sum() - 4) / 12"): "however many",
            answer("np.corrcoef(a.T)"): "one number",
        },
    )
