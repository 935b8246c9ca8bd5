"""What disturbance does to marine populations, through the energy budgets of individuals."""

from codlib._errors import InputError, InputWarning

__version__ = "0.1.0"
__all__ = ["InputError", "InputWarning", "__version__"]
