"""All of `calc` under a name that a user's own calc.py cannot hide: `crownshare.run("sk-oil", {...})`."""

from typing import TYPE_CHECKING

from crownshare._alias import offer_calc

if TYPE_CHECKING:
    from calc import *  # noqa: F403
    from calc import __version__ as __version__
else:
    _calc = offer_calc()
    __all__, __version__ = _calc.__all__, _calc.__version__
    globals().update({name: getattr(_calc, name) for name in __all__})
