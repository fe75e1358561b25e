"""run.py: where it refuses to begin, and what it installs."""

import pytest

import run


@pytest.mark.parametrize(
    "version, system, advice",
    [
        ((3, 10), "linux-x86_64", "3.11 to 3.14"),
        ((3, 15), "win-amd64", "3.11 to 3.14"),
        ((3, 14), "macosx-x86_64", "3.11 to 3.13"),
        ((3, 12), "win-arm64", "x64"),
        ((3, 12), "32-bit", "64-bit"),
        ((3, 12), "musl", "standard"),
    ],
)
def test_a_python_without_wheels_is_told_what_to_use(version, system, advice):
    assert advice in run.obstacle(version, system)


@pytest.mark.parametrize(
    "version, system",
    [((3, 13), "macosx-x86_64"), ((3, 14), "macosx-arm64"), ((3, 11), "linux-aarch64")],
)
def test_a_supported_python_is_let_through(version, system):
    assert not run.obstacle(version, system)


def test_the_print_extra_is_installed_when_asked_for_and_only_once(tmp_path, monkeypatch):
    commands = []
    (tmp_path / "python").touch()
    monkeypatch.setenv("PATH", "")
    monkeypatch.setattr(run, "VENV", tmp_path)
    monkeypatch.setattr(run, "PYTHON", tmp_path / "python")
    monkeypatch.setattr(run, "obstacle", lambda version, system: "")
    monkeypatch.setattr(run, "hand_over", lambda command: 0)
    monkeypatch.setattr(run.subprocess, "call", lambda command, cwd: commands.append(command))
    for arguments in [], [], ["--pdf"], ["--slides"], []:
        run.main(arguments)
    installed = [command[-1] for command in commands if "pip" in command]
    assert installed == [".[cluster,lab,test]", ".[cluster,lab,test,print]"]
