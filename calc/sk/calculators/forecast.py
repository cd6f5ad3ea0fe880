from calc.sk.forecast.forms import OIL_FORECAST
from calc.sk.forecast.single import forecast_calculator

CALCULATOR = forecast_calculator(
    OIL_FORECAST, "sk-forecast", "sk-compare", "An oil well's royalty over its life"
)
