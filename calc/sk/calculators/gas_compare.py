from calc.sk.forecast.comparison import comparison_calculator
from calc.sk.forecast.forms import GAS_FORECAST

CALCULATOR = comparison_calculator(GAS_FORECAST, "sk-gas-compare", "Compare gas wells over their lives")
