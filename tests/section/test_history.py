"""One history, written as loggers and spreadsheets write it."""

import pytest

import shaftlib as sl

TORQUE = [0, 1250.5, -40]


@pytest.fixture
def load(tmp_path):
    def read(text, encoding="utf-8", **options):
        (tmp_path / "log.csv").write_bytes(text.encode(encoding))
        return sl.load_history(tmp_path / "log.csv", **options)

    return read


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("Time (s),Torque (N·m)\n0,0\n0.5,1250.5\n1,-40\n", {}),
        ("time_ms,torque_kNm\r\n0,0\r\n500,1.2505\r\n1e3,-4E-2", {}),
        (
            "sep=;\nZeit [s];Drehmoment [Nm];\n0;0;\n0,5;1.250,5;\n1;−40;\n;;\n",
            {"encoding": "utf-16"},
        ),
        (
            (
                "Torque sensor,T40\nTorque "
                "range,2000\n\nt,M,Note\ns,Nm,\n0,0,ok\n.5,1250.5,ok\n1,-40,\n"
            ),
            {},
        ),
        ('Time in s,Torque / N*m\n0,0\n0.5,"1,250.5"\n1,-40\nMean,403.5\n', {"encoding": "cp1252"}),
        ("# rig 4\n# time (s)\ttorque (Nm)\n0\t0\n# pause\n0.5\t1 250.5\n1\t-40\nEnd of log\n", {}),
        ("  Time (s)   Torque (Nm)\n  0.0   0\n  0.5   1250.5\n  1.0   -40\n", {}),
        ("Time,Torque\n0 s,0 Nm\n0.5 s,1250.5 Nm\n1 s,-40 Nm\n", {}),
        ("Time,Torque Nm\n23:59:59.5,0\n00:00:00.0,1250.5\n00:00:00.5,-40\n", {}),
        ("Time,Torque Nm\n59:59.5,0\n00:00.0,1250.5\n00:00.5,-40\n", {}),
        (
            (
                "Timestamp,Torque "
                "Nm\n2026-03-29T01:59:59.5+01:00,0\n2026-03-29T03:00:00+02:00,1250.5\n2026-03-29T03:00:00.5+02:00,-40\n"
            ),
            {},
        ),
        (
            (
                "Time;Torque Nm\n01.02.2026 23:59:59,5;0\n02.02.2026 "
                "00:00:00,0;1250,5\n02.02.2026 00:00:00,5;-40\n"
            ),
            {},
        ),
        (
            (
                "Time,Torque Nm\n1/2/2026 11:59:59.5 PM,0\n1/3/2026 12:00:00 AM,1250.5\n1/3/2026 "
                "12:00:00.5 AM,-40\n"
            ),
            {},
        ),
        ("Time (s),Torque (Nm)\n0,0\nTime (s),Torque (Nm)\n0.5,1250.5\n1,-40\n", {}),
        ("TIME (S),TORQUE （NM）\n0,0\n0.5,1250.5\n1,-40\n", {}),
        ("Time (s),Torque (Nm),Belt speed (m/s)\n0,0,2\n0.5,1250.5,2\n1,-40,2\n", {}),
        ("Time (s),Torque (Nm)\n1,-40\n0.5,1250.5\n0,0\n", {}),
        ("Torque (Nm)\n0\n1250,5\n-40\n", {"interval": "500 ms"}),
        (
            "0,7,0\n0.5,7,1250.5\n1,7,-40\n",
            {"time": 1, "torque": 3, "time_unit": "s", "torque_unit": "Nm"},
        ),
        (
            "t (s),Torque in (Nm),Torque out (Nm)\n0,1,0\n0.5,1,1250.5\n1,1,-40\n",
            {"torque": "torque out"},
        ),
    ],
)
def test_forms_of_one_history(load, text, options):
    history = load(text, **options)
    assert history.torque.m_as("N*m") == pytest.approx(TORQUE)
    assert history.time.m_as("s") == pytest.approx([0, 0.5, 1])
    assert history.speed is None


@pytest.mark.parametrize("heading", ["Speed (rpm)", "n [1/min]", "RPM", "speed_rpm"])
def test_a_column_of_speed(load, heading):
    history = load(f"t (s),T (lbf-ft),{heading}\n0,1,60\n1,2,120\n")
    assert history.speed.m_as("rev/s") == pytest.approx([1, 2])
    assert history.torque.m_as("lbf*in") == pytest.approx([12, 24])
    assert "2 samples in 1 s" in history.text()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "no column of numbers is headed as the torque"),
        ("Time (s),Torque\n0,1\n1,2\n", "does not say the unit of its torque"),
        ("Time,Torque (Nm)\n0,1\n1,2\n", "does not say the unit of its time"),
        ("Torque (Nm)\n1\nOVER\n2\n", 'line 3: "OVER" holds no numbers'),
        ("Torque (Nm)\n1\n2\n", "no column is headed as the time"),
        ("Time (s),Torque (Nm)\n0,1\n1,OVER\n2,3\n", 'line 3: "OVER" is not a number'),
        ("Time (s),Torque (Nm)\n0,1\n1,inf\n2,3\n", 'line 3: "inf" is not a number'),
        ("Time (s),Torque (Nm)\n0,1\n1,2\n2,OVER\n", 'line 4: "OVER" is not a number'),
        ("Time (s),Torque (Nm)\n0,1\n2,2\n1,3\n3,3\n", "line 4: the time goes back"),
        ("Time (s),Torque (Nm)\n0,1,5\n1,2,5\n", "line 2: .* more cells than the header"),
        ("Time (s);Torque (Nm)\n0;1.250\n1;1.300\n", '"1.250" is ambiguous'),
        ("Time (s);Torque (Nm)\n0;1.5\n1;1,25\n", "line 3: .* not a number like those before"),
        ("Time,Torque (Nm)\n10:15,1\n10:16,2\n", "shows no seconds"),
        ("t (s),Torque 1 (Nm),Torque 2 (Nm)\n0,1,1\n1,2,2\n", "may each be the torque"),
        ("Time (s),Torque (Nm)\n0,1\n", "only 1 of its rows"),
        ("PK\x03\x04", "is a workbook"),
    ],
)
def test_a_file_that_cannot_be_trusted(load, text, words):
    with pytest.raises(sl.InputError, match=f"log.csv.*{words}"):
        load(text)


def test_the_mark_of_decimals_can_be_named(load):
    text = "Time (s);Torque (Nm)\n0;1.250\n1;1.300\n"
    assert [load(text, decimal=mark).torque[0].magnitude for mark in ".,"] == [1.25, 1250]


def test_gaps_are_told_of(load):
    with pytest.warns(sl.RangeWarning, match="2 of its rows lack a value"):
        assert len(load("t (s),T (Nm)\n0,1\n1,\n2,NaN\n3,4\n4,4\n").time) == 3
    with pytest.warns(sl.RangeWarning, match="no sample for 4971 s"):
        sl.History(sl.Q([*range(30), 5000], "s"), sl.Q([1] * 31, "N*m"))


def test_arrays_that_do_not_match():
    with pytest.raises(sl.InputError, match="one length"):
        sl.History(sl.Q([0, 1, 2], "s"), sl.Q([1, 2], "N*m"))
    with pytest.raises(sl.InputError, match="must rise"):
        sl.History(sl.Q([0, 2, 1], "s"), sl.Q([1, 2, 3], "N*m"))
