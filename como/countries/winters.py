"""Where most of a country's people have a winter. The lists are this project's own judgement, since
the country data has no latitude."""

from typing import Literal

Climate = Literal["northern", "southern", "tropical"]

_SOUTHERN = "ARG AUS BWA CHL LSO NAM NZL PRY SWZ URY ZAF"
_TROPICAL = """
    AGO ATG BDI BEN BFA BGD BHS BLZ BOL BRA BRB BRN CAF CIV CMR COD COG COL COM CPV CRI CUB DJI DOM
    ECU ERI ETH FJI GAB GHA GIN GMB GNB GNQ GTM GUY HKG HND HTI IDN IND JAM KEN KHM KIR LAO LBR LCA
    LKA MAC MDG MDV MLI MMR MOZ MRT MUS MWI MYS NER NGA NIC PAN PER PHL PNG PRI RWA SDN SEN SGP SLB
    SLE SLV SOM SSD STP SUR SYC TCD TGO THA TLS TON TTO TZA UGA VCT VEN VNM VUT WSM YEM ZMB ZWE
"""


def climate_of(code: str) -> Climate:
    if code in _SOUTHERN.split():
        return "southern"
    return "tropical" if code in _TROPICAL.split() else "northern"
