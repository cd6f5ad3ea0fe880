from calc.sk.forecast.forms import GAS_FORECAST
from calc.sk.forecast.single import forecast_calculator

CALCULATOR = forecast_calculator(
    GAS_FORECAST, "sk-gas-forecast", "sk-gas-compare", "A gas well's royalty over its life"
)
