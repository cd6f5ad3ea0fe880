from calc.sk.forecast.comparison import comparison_calculator
from calc.sk.forecast.forms import OIL_FORECAST

CALCULATOR = comparison_calculator(OIL_FORECAST, "sk-compare", "Compare oil wells over their lives")
