"""What disturbance does to marine populations, through the energy budgets of individuals."""

from codlib._core.calendar import Calendar
from codlib._core.errors import InputError, InputWarning

__version__ = "0.2.0"
__all__ = ["Calendar", "InputError", "InputWarning", "__version__"]
