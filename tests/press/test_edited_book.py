"""A rebuild keeps what the user has changed in the last book."""

import pytest

from pitter.press.build import folders


@pytest.fixture
def publish(tmp_path, capsys):
    """Publish a book of two files in `book`; returns what was printed."""

    def run(text):
        for name in "index.html", "results/table.csv":
            (tmp_path / "pages" / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / "pages" / name).write_text(text)
        folders.publish(tmp_path / "pages", tmp_path / "book", text)
        assert (tmp_path / "book/index.html").read_text() == text
        return capsys.readouterr().out

    return run


def kept(folder):
    files = [path for path in folder.glob("book-kept*/**/*") if path.is_file()]
    return {path.relative_to(folder).as_posix(): path.read_text() for path in files}


def test_each_edit_is_kept_through_later_builds(tiny_book, build):
    root = tiny_book()
    build(root, "--no-execute")
    for text, folder in ("first", "book-kept"), ("second", "book-kept-2"):
        (root / "_build/book/only.txt").write_text(text)
        printed = build(root, "--no-execute").out
        assert f"is kept as {root.resolve() / '_build' / folder / 'only.txt'}" in printed
    assert "kept" not in build(tiny_book(text="# New"), "--no-execute").out.replace(str(root), "")
    build(root, "--no-execute", "--out", "_build/book-kept", status=2)
    both = {"book-kept/only.txt": "first", "book-kept-2/only.txt": "second"}
    assert kept(root / "_build") == both


def test_only_what_was_edited_is_kept(publish, tmp_path):
    assert publish("one") == publish("two") == ""
    (tmp_path / "book/results/table.csv").write_text("own")
    (tmp_path / "book/index.html").unlink()
    publish("three")
    assert kept(tmp_path) == {"book-kept/results/table.csv": "own"}


@pytest.mark.parametrize("stamp", ["9f" * 16, "12" * 16, "", None])
def test_a_book_without_a_hash_for_each_file_is_kept_whole_and_once(stamp, publish, tmp_path):
    publish("one")
    file = tmp_path / "book" / folders.STAMP
    file.unlink() if stamp is None else file.write_text(stamp)
    assert f"kept in {tmp_path / 'book-kept'}" in publish("two") and not publish("three")
    assert kept(tmp_path) == {"book-kept/index.html": "one", "book-kept/results/table.csv": "one"}


def test_a_book_stays_if_its_edits_cannot_be_copied(publish, tmp_path, monkeypatch):
    def full(*files, **options):
        raise OSError(28, "No space left on device")

    publish("one")
    (tmp_path / "book/index.html").write_text("own")
    monkeypatch.setattr(folders.shutil, "copy2", full)
    with pytest.raises(folders.BuildError, match="No space"):
        publish("two")
    assert (tmp_path / "book/index.html").read_text() == "own"
    assert not (tmp_path / "book-kept").exists()
