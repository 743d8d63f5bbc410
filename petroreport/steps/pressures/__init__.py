"""Formation pressures: fluid gradients, and the contacts and steps between them."""

from petroreport.plugin import Step, StepTable, declare_step, deferred
from petroreport.wellfile.common_keys import NAME
from petroreport.wellfile.table_keys import VERTICAL_TABLE

_reader = deferred("petroreport.inputs.tables.pressures")
TABLE = StepTable(VERTICAL_TABLE | {"unit": NAME}, _reader("read_pressures"))

declare_step(Step("pressures", 142, table=TABLE))
