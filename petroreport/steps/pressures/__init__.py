"""Formation pressures: fluid gradients, and the contacts and steps between them."""

from petroreport.inputs.tables.pressures import KEYS, read_pressures
from petroreport.inputs.tables.step_tables import StepTable
from petroreport.steps.base.declaration import Step, declare_step

TABLE = StepTable(KEYS, read_pressures)

declare_step(Step("pressures", 142, table=TABLE))
