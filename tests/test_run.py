"""run.py: where it refuses to begin, and what it installs."""

import os
import site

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


@pytest.fixture
def installs(tmp_path, monkeypatch):
    """Run commands with nothing really installed; returns each installer and what it was given."""
    (tmp_path / "python").touch()
    monkeypatch.setattr(run.os, "environ", {})
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(run, "VENV", tmp_path)
    monkeypatch.setattr(run, "PYTHON", tmp_path / "python")
    monkeypatch.setattr(run, "obstacle", lambda version, system: "")
    monkeypatch.setattr(run, "hand_over", lambda command: 0)

    def after(*commands, failing=(), settings=""):
        seen = []

        def succeeds(*command, **variables):
            if "-e" in command:
                seen.append((command[2], command[-1], *variables.values()))
            return command[2] not in failing

        monkeypatch.setattr(run, "succeeds", succeeds)
        monkeypatch.setattr(run, "pip_settings", lambda: settings)
        for command in commands:
            run.main(command.split())
        return seen

    return after


def test_an_extra_is_installed_when_it_is_needed_and_only_once(installs):
    seen = installs("", "--profile quick", "--pdf", "--slides", "", "lab", "--cluster=here", "")
    assert seen == [("uv", p) for p in (".", ".[print]", ".[lab,print]", ".[cluster,lab,print]")]


def test_the_tests_get_all_that_they_use(installs):
    assert installs("test --all", "--pdf") == [("uv", ".[cluster,course,print,test]")]


def test_pip_takes_over_where_uv_fails_and_a_failure_is_tried_again(installs):
    with pytest.raises(SystemExit, match="Could not install"):
        installs("", failing=["uv", "pip"])
    assert installs("", "", failing=["uv"]) == [("uv", "."), ("pip", ".")]


def test_uv_is_given_the_index_that_pip_would_use(installs):
    settings = ":env:.index-url='https://b.example/?a=1'\nglobal.index-url='https://a.example'"
    assert installs("", settings=settings) == [("uv", ".", "https://b.example/?a=1")]
    assert installs("--pdf", settings="install.no-index='true'") == [("pip", ".[print]")]


@pytest.mark.skipif(not run.PYTHON.exists(), reason="needs the pip of .venv")
@pytest.mark.parametrize("where", ["file", "variable"])
def test_all_the_indexes_of_a_quiet_pip_reach_uv(where, tmp_path, monkeypatch):
    for name in [name for name in os.environ if name.startswith(("PIP_", "UV_"))]:
        monkeypatch.delenv(name)
    (tmp_path / "pip.conf").write_text(
        f"[global]\nquiet = {2 if where == 'file' else 0}\nindex-url = https://a.example\n"
        "[install]\nindex-url =\nfind-links = here there\n"
        "extra-index-url =\n  https://b.example\n  https://c.example\n"
    )
    monkeypatch.setenv("PIP_CONFIG_FILE", str(tmp_path / "pip.conf"))
    if where == "variable":
        monkeypatch.setenv("PIP_QUIET", "1")
    assert run.as_for_uv(run.pip_settings()).items() >= {
        ("UV_DEFAULT_INDEX", "https://a.example"),
        ("UV_INDEX", "https://b.example https://c.example"),
        ("UV_INDEX_STRATEGY", "unsafe-best-match"),
        ("UV_FIND_LINKS", "here,there"),
    }


def test_a_clone_under_any_name_is_found_in_any_code_page(tmp_path, monkeypatch):
    root = tmp_path / "Łukasz"
    link = root / ".venv/Lib/site-packages/_pitter.pth"
    link.parent.mkdir(parents=True)
    link.write_text(str(root), "utf-8")
    monkeypatch.setattr(run, "ROOT", root)
    monkeypatch.setattr(run, "VENV", root / ".venv")
    monkeypatch.setattr("sys.path", [])
    run.shorten_link()
    site.addsitedir(str(link.parent), set())
    assert link.read_bytes().isascii() and str(root) in run.sys.path
