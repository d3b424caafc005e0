from pathlib import Path

import numpy
import pytest

import sweep


def test_a_dict_is_the_same_study_as_its_file(hydrogen, capsys):
    first = sweep.run("h2.toml", progress=False)
    assert capsys.readouterr().err == ""
    name = 'it\'s "<H2>"'
    second = sweep.run(
        {
            "name": name,
            "tolerance": 0.001,
            "molecule": {"name": "H2", **hydrogen},
            "method": [
                {"name": ["dvr", "mapped-dvr"], "range": "auto", "size": numpy.arange(20, 201, 10)},
                {"name": "numerov", "size": {"from": 200, "to": 4000, "step": 200}},
            ],
        }
    )
    assert "0 solves to compute, 58 already stored" in capsys.readouterr().err
    assert second.levels.drop(columns="study").equals(first.levels.drop(columns="study"))
    assert second.summary == first.summary == sweep.open()[name].summary
    assert list(second.reference_levels.energy) == list(sweep.solve(**hydrogen, tolerance=1e-6).levels.energy)
    assert second.report.with_name("study-data-1.csv").exists() and "<H2>" not in second._repr_html_()


def test_a_database_is_read_from_any_folder(folder, monkeypatch):
    study = sweep.run({"name": "F2", "molecule": {"builtin": "F2"}, "method": {"name": "slpm", "size": [40, 60, 80]}}, db="own.db")
    database = sweep.open("own.db")
    monkeypatch.chdir("data")
    assert list(database.studies.study) == ["F2"] and list(database.solves["size"].sort_values()) == [40, 60, 80]
    assert database.query("-- a comment\nSELECT count(*) AS n FROM reference_levels").n[0] == 26
    assert study.quasibound.empty and "width" in study.quasibound
    assert len(study.view("solves", molecule="F2", method="slpm")) == 3 and list(study.answers.molecule) == ["F2"]
    study.figure(study.figures[0]).save("first.pdf")
    assert Path("first.pdf").read_bytes().startswith(b"%PDF")
    with pytest.raises(AttributeError, match="reference_levels"):
        assert study.level is None
    with pytest.raises(ValueError, match="no study 'O2'"):
        database["O2"]


def test_a_mistake_in_a_dict_shows_its_line():
    with pytest.raises(ValueError, match="unknown key 'sise'") as refused:
        sweep.run({"molecule": {"builtin": "F2"}, "method": {"name": "dvr", "sise": 100}})
    assert refused.value.__notes__ == ["That line is: sise = 100"]


def test_a_missing_database_is_not_made_and_a_password_is_never_shown():
    with pytest.raises(ValueError, match="no database"):
        sweep.open("none.db")
    assert not Path("none.db").exists()
    with pytest.raises(ValueError) as refused:
        sweep.open("postgresql://me:hunter2@localhost/db?service=x")
    assert "hunter2" not in repr(refused.value) + repr(refused.value.__notes__)
