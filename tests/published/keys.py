"""Keys: the lengths for a steady torque, and fatigue in shear."""

import shaftlib as sl


def lengths(d, Sy, n, torque=None, power=None, speed=None, shaft=None, **section):
    torque = torque or sl.torque(power=power, speed=speed)
    steel = sl.Material(Sut=Sy, Sy=Sy)  # only the yield strength matters here
    shaft = sl.material(**shaft) if shaft else None
    key = sl.key_length(torque, d=d, material=steel, n=n, shaft_material=shaft, **section)
    return {
        "torque": torque,
        "width": key.width,
        "height": key.height,
        "force": key.force,
        "length, shear": key.shear,
        "length, crushing": key.crushing,
        "length, chosen": key.length,
    }


def fatigue(Sut, **given):
    key = sl.key_fatigue(material=sl.Material(Sut=Sut, Sy=Sut), convention="norton", **given)
    return {
        "A95": key.area,
        "equivalent d": key.equivalent_diameter,
        "Cload": key.endurance.load,
        "Csize": key.endurance.size,
        "Csurf": key.endurance.surface,
        "Creliab": key.endurance.reliability,
        "Se": key.Se,
        "n, alternating": key.n_alternating,
        "n, mean": key.n_mean,
        "n, Goodman": key.n,
    }
