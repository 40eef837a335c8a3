import csv
import dataclasses
import hashlib
import threading
import zipfile
from http.server import BaseHTTPRequestHandler, HTTPServer

import pooch
import pytest

import wavelab as wl
from tests.support import ROOT
from tools.fetch_test_data import fetch
from wavelab.datasets import download
from wavelab.datasets.download import CATALOGUE

CONTENT = b"".join(b"%g %g\n" % (0.25 * i, (-1) ** i) for i in range(100))


@pytest.fixture
def server(tmp_path, monkeypatch):
    """A local server in place of the real one, with `reply` as what it sends."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            self.server.asked.append(self.path)
            self.send_response(404 if self.server.reply is None else 200)
            self.send_header("Content-Length", str(len(CONTENT)))
            self.end_headers()
            self.wfile.write(self.server.reply or b"")

        def log_message(self, *arguments):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as local:
        local.reply, local.asked = CONTENT, []
        threading.Thread(target=local.serve_forever, args=(0.01,)).start()
        monkeypatch.delenv("WAVELAB_DATA", raising=False)
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.setattr(pooch, "os_cache", lambda name: tmp_path)
        monkeypatch.setattr(download, "_SERVER", f"http://127.0.0.1:{local.server_port}")
        monkeypatch.setattr(download, "_credited", set())
        monkeypatch.setitem(
            CATALOGUE,
            "sea",
            dataclasses.replace(CATALOGUE["sea"], sha256=hashlib.sha256(CONTENT).hexdigest()),
        )
        yield local
        local.shutdown()


def test_a_file_is_fetched_once_when_asked_with_its_credit(server, capsys):
    assert wl.datasets.find("sea") is None and server.asked == []
    assert wl.datasets.sea().hs == wl.datasets.sea().hs == 4
    assert server.asked == [f"/wafo-project/wafo/{CATALOGUE['sea'].commit}/wafo/data/sea.dat"]
    assert capsys.readouterr().out == f"{CATALOGUE['sea'].credit} {CATALOGUE['sea'].terms}\n"


@pytest.mark.parametrize(
    "reply",
    [CONTENT.replace(b"1", b"2"), CONTENT[:100], None],
    ids=["corrupt", "cut off", "absent"],
)
def test_a_bad_reply_leaves_nothing_behind_and_the_next_try_works(server, tmp_path, reply):
    server.reply = reply
    with pytest.raises(
        wl.datasets.DataUnavailable, match=r"Get the file from http.*save it as .*sea\.dat"
    ):
        wl.datasets.sea()
    assert not [path for path in tmp_path.rglob("*") if path.is_file()]
    server.reply = CONTENT
    assert len(wl.datasets.sea()) == 100


def test_offline_the_error_says_where_to_get_the_file_and_where_to_put_it(server, tmp_path):
    server.shutdown()
    server.server_close()
    with pytest.raises(wl.datasets.DataUnavailable, match="ConnectionError") as caught:
        wl.datasets.sea()
    target = tmp_path / "records/sea.dat"
    assert str(target) in str(caught.value)
    target.write_bytes(CONTENT)
    assert len(wl.datasets.sea()) == 100


def test_a_named_folder_is_only_read(server, tmp_path, monkeypatch):
    monkeypatch.setenv("WAVELAB_DATA", str(tmp_path))
    with pytest.raises(wl.datasets.DataUnavailable, match="WAVELAB_DATA has no sea"):
        wl.datasets.sea()
    (tmp_path / "sea.dat").write_bytes(b"my own file")
    with pytest.raises(wl.datasets.DataUnavailable, match="not the published file"):
        wl.datasets.sea()
    assert (tmp_path / "sea.dat").read_bytes() == b"my own file" and server.asked == []


def test_the_catalogue_matches_the_list_of_real_files():
    with (ROOT / "tests/real_files.tsv").open() as file:
        origins = {row["file"]: tuple(row.values()) for row in csv.DictReader(file, delimiter="\t")}
    for dataset in CATALOGUE.values():
        assert dataclasses.astuple(dataset)[:5] == origins[dataset.file]


def test_the_files_for_the_tests_are_fetched_once_and_none_is_replaced(server, tmp_path):
    manifest, folder, digest = tmp_path / "list.tsv", tmp_path / "data", hashlib.sha256(CONTENT)
    rows = [f"{name}\ta/b\t1\tc d\t{digest.hexdigest()}" for name in ("x/one.dat", "y/all.zip/two")]
    manifest.write_text("\n".join(["file\tgithub_repository\tcommit\tpath\tsha256", *rows]))
    for _ in range(2):
        fetch(manifest, folder, download._SERVER)
    assert server.asked == ["/a/b/1/c%20d"] * 2
    assert zipfile.Path(folder / "y/all.zip", "two").read_bytes() == CONTENT
    (folder / "x/one.dat").write_text("mine")
    with pytest.raises(SystemExit, match="not the published file"):
        fetch(manifest, folder, download._SERVER)
    assert (folder / "x/one.dat").read_text() == "mine"


def test_havers_table_is_what_the_reader_makes_of_its_file():
    read, shipped = wl.read_scatter(ROOT / "wavelab/datasets/haver_1985.csv"), wl.datasets.haver()
    assert read.to_frame().equals(shipped.to_frame())
