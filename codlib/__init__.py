"""What disturbance does to marine populations, through the energy budgets of individuals."""

from codlib._errors import InputError

__version__ = "0.1.0"
__all__ = ["InputError", "__version__"]
