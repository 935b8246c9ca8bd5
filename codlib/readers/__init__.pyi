from ._calendar import read_calendar as read_calendar
from ._reading import Reading as Reading
from ._reading import collect_readings as collect_readings
from ._survey.survey import Survey as Survey
from ._survey.survey import read_survey as read_survey
from ._temperatures import read_temperatures as read_temperatures
