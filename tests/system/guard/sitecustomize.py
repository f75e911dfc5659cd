"""Stops every Python that has this folder on its path from reaching, naming or binding beyond loopback.

With GUARD_LOG set, each process and each refusal is written there, so that a swallowed error still shows.
"""

import ipaddress
import os
import sys

_ADDRESSED = ("socket.connect", "socket.bind", "socket.sendto", "socket.sendmsg")
_NAMED = ("socket.getaddrinfo", "socket.gethostbyname", "socket.gethostbyaddr")


def _note(line):
    if log := os.environ.get("GUARD_LOG"):
        with open(log, "a", encoding="utf-8") as file:
            file.write(f"{line}\n")


def _is_loopback(host):
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def _guard(event, arguments):
    if event in _ADDRESSED and isinstance(arguments[1], tuple):
        host = arguments[1][0]
    elif event in _NAMED and arguments[0] is not None:
        host = arguments[0]
    else:
        return
    if not _is_loopback(host.decode() if isinstance(host, bytes) else host):
        _note(f"refused {event} {host}")
        raise OSError(f"{event} to {host} is beyond loopback")


sys.addaudithook(_guard)
_note(f"guarding {os.getpid()}")
