import numpy as np
import pandas as pd
import pytest

import relkit as rk


def test_a_column_of_text_is_not_taken_for_numbers():
    with pytest.raises(rk.RelkitError, match="must be numeric"):
        rk.LifeData(pd.Series(["1.200", "96.900"], dtype=object))


def test_a_masked_value_counts_as_missing():
    with pytest.raises(rk.RelkitError, match="missing value"):
        rk.Weibull(2, 10).reliability(np.ma.array([10, 999, 30], mask=[False, True, False]))
