"""Mineral volumes."""

from petroreport.results.columns import alike
from petroreport.steps.base.declaration import Step, declare_step
from petroreport.steps.lithology.plots import clay_point_handle

declare_step(
    Step("lithology", 70, default="m-n", main=True, handles=clay_point_handle),
    alike("V_* PHI_LITH", "v/v", 3),
    alike("MN_M MN_N", "", 3),
    alike("RHOMAA", "g/cm3", 3),
    alike("DTMAA", "us/ft", 1),
    alike("UMAA", "b/cm3", 2),
    alike("PHI_SECONDARY PHI_ND PHI_NS PHI_DS PHI_MEAN", "v/v", 3),
    alike("TRIANGLE OUTSIDE", "", 0),
    alike("RHOB_REC", "g/cm3", 3),
    alike("NPHI_REC", "v/v", 3),
    alike("DT_REC", "us/ft", 1),
    alike("PEF_REC", "b/e", 2),
    alike("GR_REC", "gAPI", 1),
    alike("MISFIT", "", 2),
    place=110,
)
