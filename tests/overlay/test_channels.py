import base64
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from hypothesis import given
from hypothesis import strategies as st

from homebox.errors import HomeboxError
from homebox.overlay.channels import Channel, find_channels, parse_list

LIST = """#EXTM3U x-tvg-url="http://guide.example/epg.xml"
#EXTINF:-1 tvg-id="a" group-title="News, local",Südwest, Köln
#EXTVLCOPT:http-user-agent=Box/1.0 (a=b, c)
http://tv.example:9981/stream/channelid/1?ticket=A&profile=pass

#EXTINF:-1 tvg-name="Zwei",
udp://@239.0.0.1:1234
#EXTINF:-1,Not for mpv
pipe://ffmpeg -i x
"""
CHANNELS = [
    Channel(
        "Südwest, Köln",
        "http://tv.example:9981/stream/channelid/1?ticket=A&profile=pass",
        (("user-agent", "Box/1.0 (a=b, c)"),),
    ),
    Channel("Zwei", "udp://@239.0.0.1:1234"),
]


@contextmanager
def serving(content, login=None):
    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            allowed = not login or self.headers["Authorization"] == "Basic " + base64.b64encode(login).decode()
            self.send_response(200 if allowed else 401)
            self.send_header("WWW-Authenticate", 'Basic realm="tvheadend"')
            self.end_headers()
            self.wfile.write(content if allowed else b"")

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        try:
            yield f"127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_a_list_reads_the_same_however_it_was_saved(tmp_path, encoding, line_end):
    (tmp_path / "channels").write_bytes(LIST.replace("\n", line_end).encode(encoding))
    assert find_channels("channels", tmp_path) == CHANNELS


def test_tvheadends_password_opens_the_list_and_only_its_own_streams(tmp_path):
    with serving(b"#EXTM3U\n/stream/1\nhttp://other.example/2\n", login=b"erika:p@ss") as host:
        channels = find_channels(f"http://erika:p%40ss@{host}/playlist/channels", tmp_path)
        with pytest.raises(HomeboxError, match="401") as refusal:
            find_channels(f"http://erika:wrong@{host}/playlist/channels", tmp_path)
    assert [each.address for each in channels] == [f"http://erika:p%40ss@{host}/stream/1", "http://other.example/2"]
    assert "wrong" not in str(refusal.value)


@pytest.mark.parametrize("content", [b"#EXTM3U\n#EXT-X-TARGETDURATION:6\n#EXTINF:6,\n1.ts\n", b"\x47\x40\xff" * 2000])
def test_a_stream_is_one_channel_even_where_it_looks_like_a_list(tmp_path, content):
    with serving(content) as host:
        assert find_channels(f"http://{host}/live", tmp_path) == [Channel("", f"http://{host}/live")]


def test_a_list_from_a_server_gets_no_files_or_devices():
    text = "av://v4l2:/dev/video0\nfile:///film.ts\nrtsp://tv.example/1"
    assert parse_list(text, "http://tv.example/list.m3u") == [Channel("", "rtsp://tv.example/1")]


def test_a_capture_device_comes_with_its_sound(tmp_path):
    (channel,) = find_channels("/dev/video0", tmp_path, "hw:1")
    assert channel.address == "av://v4l2:/dev/video0"
    assert ("audio-file", "av://alsa:hw:1") in channel.options


@pytest.mark.parametrize(("name", "cause"), [("missing.m3u", "No such file"), ("empty.m3u", "no channel")])
def test_a_useless_list_names_its_fault(tmp_path, name, cause):
    (tmp_path / "empty.m3u").write_text("#EXTM3U\n")
    with pytest.raises(HomeboxError, match=cause):
        find_channels(name, tmp_path)


@given(st.text())
def test_a_bad_line_costs_no_other_channel(line):
    for base in ("/lists/tv.m3u", "http://tv.example/tv.m3u"):
        assert parse_list(f"{line}\n//[{line}\n{'x' * 300}\n{LIST}", base)[-1] == CHANNELS[-1]
