"""DIN 743, and the old ASME code."""

import shaftlib as sl


def din(steel, notch, sizes, loads, peak=None, **more):
    table = sl.material(steel)
    check = sl.din743(
        sl.Loads(**loads),
        table,
        getattr(sl, notch)(**sizes),
        peak=peak and sl.Loads(**peak),
        **more,
    )
    found = {"S": check.n, "S, yield": check.n_yield, "σmv": check.sigma_mv}
    found |= {"K1, tensile": check.Sut / table.Sut, "K1, yield": check.Sy / table.Sy}
    for load in ("bending", "torsion"):
        found |= {f"{name}, {load}": x for name, x in getattr(check, load)._asdict().items()}
    # These three are only in the working, where bending comes first.
    steps = {step.symbol: step.value for step in reversed(check.working().steps())}
    names = {"G′ per mm": "G_prime", "beta of the specimen": "beta_BK", "rho": "rho"}
    return found | {name: steps.get(symbol) for name, symbol in names.items()}


def asme(loads, steel=None, drive=None, **more):
    loads = loads | ({"Tm": sl.torque(**drive)} if drive else {})
    # Where the source names no steel, none of its figures depends on one.
    steel = sl.Material(**steel) if steel else sl.material("S355")
    check = sl.asme_code(sl.Loads(**loads), steel, **more)
    found = {name: getattr(check, name) for name in ("d", "allowable", "Te", "stress")}
    return found | {"alpha": {s.symbol: s.value for s in check.working().steps()}.get("alpha")}
