"""The routes that change something. Each sends the browser on to the case's page."""

import shutil

from fastapi import APIRouter, HTTPException, Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import RedirectResponse
from starlette.requests import ClientDisconnect

from chips.app import examples
from chips.app.case import Case, State
from chips.app.desk import Desk
from chips.app.pages import TheDesk, TheForm
from chips.app.receiving import Receiver
from chips.app.remedies import REMEDIES, applies
from chips.app.rendering import page
from chips.errors import ChipsError

_MOST_PROBLEMS = 20

router = APIRouter()


@router.post("/new/{verb}")
async def create(request: Request, desk: TheDesk, form: TheForm) -> Response:
    return await _receive(request, desk, Case.create(desk.folder, form.verb))


@router.post("/cases/{case_id}/edit")
async def edit(request: Request, desk: TheDesk, case_id: str) -> Response:
    return await _receive(request, desk, await run_in_threadpool(desk.reopen, case_id))


@router.post("/examples/{verb}")
def example(desk: TheDesk, verb: str) -> Response:
    if verb not in examples.VERBS:
        raise HTTPException(404)
    case = Case.create(desk.folder, verb)
    examples.fill_in_example(case)
    desk.read(case)
    return _to_page(case.id)


@router.post("/cases/{case_id}/run")
def run(desk: TheDesk, case_id: str) -> Response:
    desk.run(case_id)
    return _to_page(case_id)


@router.post("/cases/{case_id}/cancel")
def cancel(desk: TheDesk, case_id: str) -> Response:
    desk.cancel(case_id)
    return _to_page(case_id)


@router.post("/cases/{case_id}/copy")
def copy(desk: TheDesk, case_id: str) -> Response:
    return _to_page(_copy(desk, desk.case(case_id)).id)


@router.post("/cases/{case_id}/remedy/{name}")
def remedy(desk: TheDesk, case_id: str, name: str) -> Response:
    """Changes one setting and reads the texts again. An answered case stays as it is, and is copied."""
    case = desk.case(case_id)
    if name not in REMEDIES:
        raise HTTPException(404)
    if applies(REMEDIES[name], case):
        case = _copy(desk, case) if case.state == State.ANSWERED else desk.reopen(case_id)
        case.settings[REMEDIES[name].key] = REMEDIES[name].value
        case.save()
        desk.read(case)
    return _to_page(case.id)


@router.post("/cases/{case_id}/delete")
def delete(desk: TheDesk, case_id: str) -> Response:
    from chips.tracking.erasure import erase_runs

    desk.delete(case_id)
    try:
        return page("deleted.html", versions=erase_runs(desk.folder.parent, case_id), problem=None)
    except ChipsError as error:
        return page("deleted.html", versions=[], problem=str(error), case_id=case_id)


async def _receive(request: Request, desk: Desk, case: Case) -> Response:
    case.note = ""  # it may not hold for other texts
    receiver = Receiver(case, request.headers.get("content-type", ""))
    try:
        async for piece in request.stream():
            await run_in_threadpool(receiver.write, piece)
    except ClientDisconnect:
        pass  # `finish` notes that the form is not whole
    finally:
        receiver.finish()
    if receiver.problems:
        case.move_to(State.DRAFT, "\n".join(list(dict.fromkeys(receiver.problems))[:_MOST_PROBLEMS]))
    else:
        await run_in_threadpool(desk.read, case)
    return _to_page(case.id)


def _copy(desk: Desk, original: Case) -> Case:
    case = Case.create(desk.folder, original.verb)
    shutil.copytree(original.texts, case.texts)
    case.settings = dict(original.settings)
    case.save()
    return case


def _to_page(case_id: str) -> Response:
    return RedirectResponse(f"/cases/{case_id}", 303)
