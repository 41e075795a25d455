import pandas as pd

from acqsim.report.unsettled import unsettled_orders


def test_only_a_narrow_lead_is_named():
    summary = pd.DataFrame(
        {"child": ["Ana", "Bo", "Cy"], "order_probability": [0.6, 0.9, float("nan")]}
    )
    assert "(child Ana)" in unsettled_orders(summary, ["child"])
    assert unsettled_orders(summary[1:], ["child"]) == ""
