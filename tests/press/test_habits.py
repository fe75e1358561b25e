"""What people have in their folders and settings does not spoil a build."""

import html
import os
import shutil
import subprocess
import sys

import nbformat
import pytest
import yaml

from pitter.press import sources

REPOSITORY = sources.shipped()


def untag(root):
    notebook = nbformat.read(root / "notebooks/only.ipynb", as_version=4)
    notebook.cells[1].metadata = {}
    nbformat.write(notebook, root / "notebooks/only.ipynb")
    return root


def test_a_parameter_arrives_though_its_cell_has_lost_the_tag(tiny_book, build):
    root = untag(tiny_book("print(seed, mine)", declares="seed = 0\nmine = [1]  # a list"))
    assert not build(root, "-p", "seed", 5, "-p", "mine", 6).err
    assert (root / "_build/book/only.txt").read_text() == "# Only\n5 6\n"


def test_a_parameter_that_a_cell_overrides_is_named(tiny_book, build):
    root = untag(tiny_book(declares="import os\nseed = 0"))
    assert "only.ipynb sets seed itself" in build(root, "-p", "seed", 5).err


def test_a_checkpoint_in_the_built_book_blocks_nothing(tiny_book, build):
    root = tiny_book()
    build(root, "--no-execute")
    (root / "_build/book/.ipynb_checkpoints").mkdir()
    (root / "_build/book/.ipynb_checkpoints/only-checkpoint.txt").touch()
    build(tiny_book(text="# New"), "--no-execute")
    assert (root / "_build/book/only.txt").read_text() == "# New\n"


@pytest.mark.skipif(os.name == "nt", reason="needs a shell script")
def test_a_newer_pandoc_is_used_only_if_it_is_asked_for(tmp_path):
    pytest.importorskip("pypandoc")
    (tmp_path / "pandoc").write_text("#!/bin/sh\necho pandoc 99.0\n")
    (tmp_path / "pandoc").chmod(0o755)
    program = "from pitter.press.typeset import pypandoc; print(pypandoc.get_pandoc_version())"

    def version(chosen):
        variables = os.environ | {"PATH": str(tmp_path), "PYPANDOC_PANDOC": chosen}
        return subprocess.check_output([sys.executable, "-c", program], env=variables).strip()

    assert version("") != b"99.0" == version(str(tmp_path / "pandoc"))


def test_a_book_among_a_users_own_files_and_settings(tiny_book, command, tmp_path):
    root = tiny_book(
        "import matplotlib.pyplot as plt; plt.plot([1, 2]); plt.title('50% & more_');",
        "from IPython.display import JSON; JSON({'wage': 12})",
        "display({'application/vnd.plotly.v1+json': {}}, raw=True)",
    )
    (root / "notebooks/only.md").write_text("# The twin")
    (root / "yaml.py").write_text("raise SystemExit('the wrong yaml')")
    (root / "extra").mkdir()
    (root / "extra/robots.txt").write_text("mine")
    (root / "CNAME").write_text("book.example")
    config = yaml.safe_load((root / "_config.yml").read_bytes())
    config["sphinx"]["config"]["html_extra_path"] = ["CNAME", "extra"]
    (root / "_config.yml").write_text(yaml.safe_dump(config))
    (tmp_path / "matplotlibrc").write_text("text.usetex: True\nbackend: pdf")

    done = command("build", cwd=root, MPLBACKEND="agg", MATPLOTLIBRC=str(tmp_path), PATH="")
    assert done.returncode == 0, done.stderr
    book = root / "_build/book"
    page = (book / "notebooks/only.html").read_text("utf-8")
    assert len(list(book.glob("_images/*.png"))) == 1 and "The twin" not in page
    assert '"wage": 12' in html.unescape(page) and "Open the notebook to see" in page
    assert [(book / name).read_text() for name in ("CNAME", "robots.txt")] == [
        "book.example",
        "mine",
    ]
    assert (root / "notebooks/only.md").exists()


@pytest.mark.skipif(os.name == "nt" or not shutil.which("git"), reason="needs bash and git")
@pytest.mark.skipif(not (REPOSITORY / ".github").is_dir(), reason="needs a clone")
def test_publishing_keeps_a_custom_domain(tmp_path):
    workflow = yaml.safe_load((REPOSITORY / ".github/workflows/pages.yml").read_bytes())
    steps = workflow["jobs"]["publish"]["steps"]
    (publish,) = (step["run"] for step in steps if "git push" in step.get("run", ""))

    def shell(script):
        line = ["bash", "-ec", script]
        return subprocess.run(line, cwd=tmp_path, check=True, stdout=subprocess.PIPE).stdout

    def published(name, files):
        start = f"git init -q {name}; cd {name}; git remote add origin ../origin"
        shell(f"{start}; mkdir -p _build/book; (cd _build/book; touch {files})\n{publish}")
        return shell("git -C origin ls-tree --name-only gh-pages").decode().split()

    shell("git init -q --bare origin")
    assert published("first", "a.html") == ["a.html"]
    assert published("second", "b.html") == ["b.html"]
    assert published("third", "CNAME") == ["CNAME"]
    assert published("fourth", "c.html") == ["CNAME", "c.html"]


@pytest.mark.skipif(not (REPOSITORY / ".github").is_dir(), reason="needs a clone")
def test_the_site_is_deployed_since_our_push_starts_no_pages_build():
    workflow = yaml.safe_load((REPOSITORY / ".github/workflows/pages.yml").read_bytes())
    job = workflow["jobs"]["publish"]
    upload, deploy = job["steps"][-2:]
    assert "upload-pages-artifact@" in upload["uses"] and upload["with"]["path"] == "_build/book"
    assert "deploy-pages@" in deploy["uses"] and job["environment"]["name"] == "github-pages"
    assert workflow["permissions"] == dict.fromkeys(["contents", "pages", "id-token"], "write")
