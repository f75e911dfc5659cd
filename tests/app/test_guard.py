"""Who is let in, asked of a real server on loopback."""

import psutil
import pytest

from tests.app.served import new_session
from tests.commands import call


@pytest.fixture(scope="module")
def case(app):
    return app.send("/new/explore", title="The Harrow will")


def test_it_listens_on_loopback_only(app):
    listening = [
        each for each in psutil.Process(app.process.pid).net_connections() if each.status == "LISTEN"
    ]
    assert [each.laddr.ip for each in listening] == ["127.0.0.1"]


@pytest.mark.parametrize("token", ["", "?token=", "?token=wrong", "?token=ș"])
def test_nothing_is_shown_or_done_without_the_token(app, case, token):
    with new_session() as stranger:
        paths = ["/", "/new/verify", case, f"{case}/progress", f"{case}/result/index.html", "/static/app.css"]
        replies = [stranger.get(app.origin + path + token) for path in paths]
        replies += [
            stranger.post(app.origin + path + token) for path in (f"{case}/delete", "/examples/verify")
        ]
        assert not stranger.cookies
    assert {reply.status_code for reply in replies} == {403}
    assert all("Harrow" not in reply.text and "address" in reply.text for reply in replies)
    assert app.folder(case).is_dir()


def test_the_token_becomes_a_cookie_that_scripts_and_other_sites_do_not_get(app, case):
    with new_session() as visitor:
        first = visitor.get(app.address)
        assert "Harrow" in visitor.get(app.origin + case).text
    assert {"httponly", "samesite=strict"} <= set(first.headers["set-cookie"].lower().split("; "))
    assert app.address.partition("token=")[2] not in first.text
    assert first.headers["cache-control"] == "no-store"
    assert "default-src 'none'" in first.headers["content-security-policy"]


@pytest.mark.parametrize("host", ["example.test:{}", "127.0.0.1.example.test:{}", "127.0.0.1:1", "127.0.0.1"])
def test_another_host_name_is_refused_even_with_the_token(app, host):
    port = app.origin.rpartition(":")[2]
    with new_session() as visitor:
        assert visitor.get(app.address, headers={"Host": host.format(port)}).status_code == 403
        assert visitor.get(app.address, headers={"Host": f"localhost:{port}"}).status_code == 200


@pytest.mark.parametrize("origin", ["http://example.test", "null", "http://127.0.0.1:1", "{}.example.test"])
def test_another_origin_is_refused_even_with_the_cookie(app, case, origin):
    headers = {"Origin": origin.format(app.origin)}
    assert app.post(f"{case}/delete", headers=headers).status_code == 403
    assert app.get(case, headers=headers).status_code == 403
    assert app.get(case, headers={"Origin": app.origin}).status_code == 200


def test_only_a_cases_results_are_served(app, case):
    paths = [
        f"{case}/result/..%2Fcase.json",
        f"{case}/result/%2F{app.folder(case)}/case.json",
        "/cases/%2E%2E",
    ]
    paths += ["/static/..%2Fguard.py", "/docs", "/openapi.json", "/new/train"]
    assert [app.get(path).status_code for path in paths] == [404] * len(paths)


def test_a_taken_port_or_workspace_is_explained(app, tmp_path):
    port = app.origin.rpartition(":")[2]
    call("app", f"port={port}", f"workspace={tmp_path}").refused(f"port={port} cannot be used")
    call("app", f"workspace={app.workspace}").refused("already running")
