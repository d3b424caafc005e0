import pickle
import subprocess
from pathlib import Path

import numpy
import pandas
import pytest

import sweep

MORSE = {"potential": "morse", "de": 42000, "re": 1.2, "alpha": 2.65, "reduced_mass": 8.0}


def test_a_morse_curve_has_the_levels_of_the_closed_form():
    anharmonicity = 16.857629191640175 / 8.0 * 2.65**2
    half = numpy.arange(53) + 0.5
    exact = 2 * numpy.sqrt(42000 * anharmonicity) * half - anharmonicity * half**2
    solution = sweep.solve(**MORSE)
    numpy.testing.assert_allclose(solution.levels.energy, exact, rtol=0, atol=1e-4)
    assert solution.constants["omega_e_x_e"] == pytest.approx(anharmonicity, abs=1e-5)


def test_every_way_to_give_points_has_the_commands_numbers(hydrogen, command):
    expected = command("solve", "data/H2-fci.csv", "--atoms", "H,H", "--j", "0-2", "--name", "H2", "--properties")
    keys = {"j": numpy.arange(3), "name": "H2", "properties": True}
    table = pandas.read_csv("data/H2-fci.csv", comment="#", float_precision="round_trip")
    assert sweep.solve(**hydrogen, **keys).data == expected
    assert sweep.solve(Path("data/H2-fci.csv"), atoms="H,H", **keys).data == expected
    assert sweep.solve(table, atoms=("H", "H"), **keys).data == expected
    assert sweep.solve(table.set_index("r (angstrom)"), atoms=("H", "H"), **keys).data == expected
    assert sweep.solve({"file": "data/H2-fci.csv", "atoms": ["H", "H"]}, **keys).data == expected


def test_several_curves_give_a_list_with_their_limit(command):
    table = pandas.read_csv("data/HCl-ccsdt.csv", comment="#", float_precision="round_trip")
    with pytest.warns(sweep.SweepWarning):
        curves = sweep.solve(r=table.iloc[:, 0], energy=table.iloc[:, 2:], energy_unit="hartree", atoms="H,Cl", cardinal=[3, 4, 5])
    columns = [f"--energy-column={k}" for k in (3, 4, 5)]
    expected = command("solve", "data/HCl-ccsdt.csv", "--atoms", "H,Cl", "--cardinal", "3,4,5", *columns, "--properties")
    assert [curve.variant for curve in curves] == [one["variant"] for one in expected]
    assert curves[-1].constants == expected[-1]["constants"]


def test_bad_input_is_a_value_error_in_the_commands_words(hydrogen, command):
    with pytest.raises(ValueError) as refused:
        sweep.solve("F2", eta=-7)
    assert f"error: {refused.value}\n" == command("solve", "F2", "--eta=-7")
    hydrogen["energy"][3] = numpy.nan
    with pytest.raises(ValueError, match="points:4: 'nan'"):
        sweep.solve(**hydrogen)
    assert len(sweep.solve("F2").levels) == 26


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"colour": 1}, "--colour"),
        ({"r": [1, 2, 3]}, "both r and energy"),
        ({"r": [1, 2, 3], "energy": [1, 2]}, "r has 3 values, but energy has 2"),
        ({"r": [1, 2], "energy": [[1, 2], [3, 4]]}, "one-dimensional"),
        ({"de": [1e4, 2e4]}, "use sweep run"),
        ({"j": []}, "j is empty"),
        ({"format": "csv"}, "format"),
        ({"alfa": 3}, "nearest known one is --alpha"),
        ({"help": True}, "sweep help solve"),
    ],
)
def test_a_mistake_is_explained(keys, words):
    with pytest.raises(ValueError, match=words):
        sweep.solve(**{**MORSE, **keys})


@pytest.mark.parametrize("missing", [None, pandas.NA, numpy.ma.masked])
def test_a_missing_value_is_named_by_its_place(hydrogen, missing):
    energy = numpy.ma.array(hydrogen["energy"], dtype=float if missing is numpy.ma.masked else object)
    energy[3] = missing
    with pytest.raises(ValueError, match="points:4: "):
        sweep.solve(**{**hydrogen, "energy": energy})


def test_a_unit_in_the_name_of_a_series_must_agree_with_the_keywords(hydrogen):
    in_bohr = {**hydrogen, "r": pandas.Series(hydrogen["r"] / 0.529177210544, name="r (bohr)")}
    with pytest.raises(ValueError, match="contradicts the heading 'r .bohr.'"):
        sweep.solve(**in_bohr)
    assert sweep.solve(**in_bohr, r_unit="bohr").re == pytest.approx(sweep.solve(**hydrogen).re)


def test_a_quantity_never_loses_its_unit():
    class Quantity(float):
        unit = "bohr"

    with pytest.raises(TypeError, match="re carries a unit"):
        sweep.solve(**{**MORSE, "re": Quantity(2.3)})


def test_a_warning_names_the_callers_line_and_is_not_repeated(hydrogen):
    hydrogen["energy"][8] = 0
    with pytest.warns(sweep.SweepWarning, match="exactly zero") as caught:
        solution = sweep.solve(**hydrogen)
    assert [warning.filename for warning in caught] == [__file__] * len(solution.warnings)
    assert "omega_e" in solution.constants


def test_wavefunctions_are_orthonormal_and_figures_are_saved(folder):
    solution = sweep.solve("F2", name="<b>F2</b>")
    r, *psi = solution.wavefunctions(v=[0, 5]).to_numpy().T
    overlaps = [[numpy.sum(one * other * numpy.gradient(r)) for one in psi] for other in psi]
    numpy.testing.assert_allclose(overlaps, numpy.eye(2), atol=1e-5)
    solution.figure().save("curve.pdf")
    solution.wavefunction_figure(v=range(3)).save(folder / "psi.png")
    assert Path("curve.pdf").read_bytes().startswith(b"%PDF") and Path("psi.png").read_bytes().startswith(b"\x89PNG")
    page = solution._repr_html_()
    assert "475.655748" in page and "<img" in page and "<b>" not in page
    assert pickle.loads(pickle.dumps(solution)).levels.equals(solution.levels)


def test_a_result_never_mixes_two_versions_of_a_file():
    solution = sweep.solve("data/H2-fci.csv", atoms="H,H")
    Path("data/H2-fci.csv").write_text(Path("data/H2-fci.csv").read_text().replace("0.74,", "0.741,"))
    with pytest.raises(sweep.SweepError, match="has changed"):
        solution.figure()


def test_a_fit_is_the_commands_and_can_be_solved(command):
    lines = pandas.read_csv("data/GaH-lines.csv", comment="#", float_precision="round_trip")
    with pytest.warns(sweep.SweepWarning, match="left out 4 lines"):
        fit = sweep.fit(transitions=lines, terms=5, r_ref=2.1, adiabatic_2_terms=3, fix={"de": 23000})
    options = "--terms 5 --r-ref 2.1 --adiabatic-2-terms 3 --fix de=23000".split()
    assert fit.parameters == command("fit", "--transitions", "data/GaH-lines.csv", *options)["parameters"]
    energy = sweep.solve(fit).levels.energy
    assert energy[9] - energy[0] == pytest.approx(fit.predictions.term_value[9], abs=1e-5)
    fit.save("fit")
    assert Path("fit/molecule.toml").read_text() == fit.molecule_toml


def test_an_array_of_dipoles_is_taken_as_points_and_a_short_list_as_a_series(command):
    r, energy, dipole = pandas.read_csv("data/CO-curves.csv", comment="#", float_precision="round_trip").to_numpy().T
    keys = {"r": r, "energy": energy, "atoms": ["C", "O"], "max_energy": 20000, "v": range(2), "j": range(6)}
    options = ["lines", "data/CO-curves.csv", *"--atoms C,O --max-energy 20000 --v 0-1 --j 0-5".split()]
    lines = sweep.lines(**keys, dipole=dipole)
    assert lines.data["lines"] == command(*options)["lines"]
    assert sweep.lines(**keys, dipole=[-0.1, 3.1]).data["lines"] == command(*options, "--dipole=-0.1,3.1")["lines"]
    lines.save("lines.csv")
    assert list(pandas.read_csv("lines.csv", float_precision="round_trip").wavenumber) == list(lines.lines.wavenumber)


def test_a_curve_has_unit_franck_condon_factors_with_itself():
    factors = sweep.franck_condon({**MORSE, "name": "upper"}, {**MORSE, "name": "lower"})
    numpy.testing.assert_allclose(factors.factor, factors.v_upper == factors.v_lower, atol=1e-9)


def test_the_package_has_the_executables_version():
    assert subprocess.check_output([sweep._session.executable(), "--version"], text=True).startswith(sweep.__version__)
