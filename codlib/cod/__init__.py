"""Atlantic cod under underwater noise, after Soudijn et al. (2020).

Time is in model days, of which a year has 250. An undefined value is NaN.
"""

import lazy_loader

# The names are listed in __init__.pyi. Each loads on first use, so that a single growth rate
# waits for neither pandas nor matplotlib.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
